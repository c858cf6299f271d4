// vpcd with a plug: while the file below exists, pcscd finds that the device has gone.
// pcscd looks up every other function in vpcd, which this library is linked against.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <ifdhandler.h>
#include <unistd.h>

RESPONSECODE IFDHICCPresence(DWORD lun) {
  RESPONSECODE (*vpcd)(DWORD) = dlsym(RTLD_NEXT, "IFDHICCPresence");
  return access("/run/pcscd/unplugged", F_OK) == 0 ? IFD_NO_SUCH_DEVICE : vpcd(lun);
}
