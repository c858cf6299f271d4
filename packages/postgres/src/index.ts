export { Cluster, type ClusterOptions, runningUrl } from "./cluster.ts";
export { ClusterError } from "./error.ts";
export { mayRunFilesOf } from "./run-as.ts";
export { borrowEmbeddedPostgres, bringUp, type EmbeddedPostgres, startEmbeddedPostgres } from "./server.ts";
