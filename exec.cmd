@rem The npm scripts begin with `exec`, so that no Unix shell stands between a signal and the launcher.
@rem Windows has no such command, and finds this file in its place.
@%*
