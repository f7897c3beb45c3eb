// The native methods of ClockLibrary.java: the few things that the driver needs and Java cannot do.
#include "clock.h"

#include <sys/prctl.h>

#define NATIVE(name) Java_org_meterwave_testbed_internal_driver_program_ClockLibrary_##name
#define JNI __attribute__((unused)) void *jni, __attribute__((unused)) void *type

void NATIVE(ring)(JNI, int32_t pid, int32_t tid) {
    tgkill(pid, tid, BELL);
}

void NATIVE(sharpenSleeps)(JNI) {
    prctl(PR_SET_TIMERSLACK, MICROSECOND);
}

int32_t NATIVE(portOf)(JNI, int32_t fd) {
    struct sockaddr_storage address = {0};
    getsockname(fd, (struct sockaddr *)&address, &(socklen_t){sizeof address});
    return port_of((struct sockaddr *)&address);
}

void NATIVE(unpace)(JNI, int32_t fd) {
    unpace(fd);
}
