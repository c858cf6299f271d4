/** The server cannot be made or started, for a cause that the message explains to whoever runs it. */
export class ClusterError extends Error {
  override readonly name = "ClusterError";
}
