// Sleeps, the ways in which threads wait for each other and wake each other, and waits that are work.
#include "clock.h"

#include <linux/futex.h>
#include <netdb.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <unistd.h>

// A sleep this short is a runtime's way to let another thread finish something.
static const int64_t NAP = 20 * MICROSECOND;

// Bits of glibc's pthread_cond_t.
enum { COND_SHARED = 1, COND_MONOTONIC = 2 };

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    if (!is_virtual(clock) || time->tv_sec < 0 || time->tv_nsec < 0 || time->tv_nsec >= SECOND) {
        return REAL(clock_nanosleep)(clock, flags, time, left);
    }
    bool absolute = flags & TIMER_ABSTIME;
    if (!absolute && nanos(*time) > 0 && nanos(*time) <= NAP && give_way()) {
        return 0;
    }
    int64_t deadline = absolute ? at(clock, time) : after(time);
    if (poll_until(NULL, 0, deadline, NULL) == 0 || deadline <= page()->now) {
        return 0;
    }
    if (left && !absolute) {
        *left = span_of(deadline - page()->now);
    }
    return EINTR;
}

int nanosleep(const struct timespec *span, struct timespec *left) {
    int error = clock_nanosleep(CLOCK_MONOTONIC, 0, span, left);
    errno = error ? error : errno;
    return error ? -1 : 0;
}

int usleep(useconds_t microseconds) {
    struct timespec span = span_of(microseconds * MICROSECOND);
    return nanosleep(&span, NULL);
}

unsigned sleep(unsigned seconds) {
    struct timespec left = {.tv_sec = seconds};
    return nanosleep(&left, &left) ? (unsigned)left.tv_sec : 0;
}

int sched_yield(void) {
    count_look();
    return REAL(sched_yield)();
}

// What processes share may have another address in each, so its address is no key.

static intptr_t key_of_condition(const pthread_cond_t *condition) {
    return condition->__data.__wrefs & COND_SHARED ? ANYTHING : (intptr_t)condition;
}

static intptr_t key_of_semaphore(const sem_t *semaphore) {
    return semaphore->__size[sizeof(uint64_t)] ? ANYTHING : (intptr_t)semaphore; // glibc's flag follows the count.
}

int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex) {
    return WAIT(NEVER, key_of_condition(condition), REAL(pthread_cond_wait)(condition, mutex));
}

int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                           const struct timespec *until) {
    return WAIT(at(clock, until), key_of_condition(condition), REAL(pthread_cond_timedwait)(condition, mutex, &limit));
}

int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *until) {
    clockid_t clock = condition->__data.__wrefs & COND_MONOTONIC ? CLOCK_MONOTONIC : CLOCK_REALTIME;
    return pthread_cond_clockwait(condition, mutex, clock, until);
}

int sem_wait(sem_t *semaphore) {
    return WAIT(NEVER, key_of_semaphore(semaphore), REAL(sem_wait)(semaphore));
}

int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *until) {
    return WAIT(at(clock, until), key_of_semaphore(semaphore), REAL(sem_timedwait)(semaphore, &limit));
}

int sem_timedwait(sem_t *semaphore, const struct timespec *until) {
    return sem_clockwait(semaphore, CLOCK_REALTIME, until);
}

int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *until) {
    return WAIT(at(clock, until), ANYTHING, REAL(pthread_mutex_timedlock)(mutex, &limit));
}

int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *until) {
    return pthread_mutex_clocklock(mutex, CLOCK_REALTIME, until);
}

int sigtimedwait(const sigset_t *signals, siginfo_t *info, const struct timespec *span) {
    sigset_t copy;
    int64_t deadline = after(span);
    return WAIT(deadline, ANYTHING, REAL(sigtimedwait)(sparing_bell(signals, &copy), info, &limit));
}

// C++ and Rust wait on a futex without the C library's help.
long syscall(long number, ...) {
    va_list list;
    va_start(list, number);
    long first = va_arg(list, long);
    long operation = va_arg(list, long);
    long third = va_arg(list, long);
    const struct timespec *time = va_arg(list, const struct timespec *);
    long fifth = va_arg(list, long);
    long sixth = va_arg(list, long);
    va_end(list);
    int command = number == SYS_futex && time ? (int)operation & FUTEX_CMD_MASK : -1;
    if (command != FUTEX_WAIT && command != FUTEX_WAIT_BITSET) {
        return REAL(syscall)(number, first, operation, third, time, fifth, sixth);
    }
    clockid_t clock = operation & FUTEX_CLOCK_REALTIME ? CLOCK_REALTIME : CLOCK_MONOTONIC;
    int64_t deadline = command == FUTEX_WAIT ? after(time) : at(clock, time);
    return WAIT(deadline, ANYTHING, REAL(syscall)(number, first, operation, third, &limit, fifth, sixth));
}

// A waker is at work from its stir until it has woken the thread, so the driver cannot miss that one. Stirring
// afterwards would often hit the thread's next wait, about which the driver would then have to ask at every step.

int pthread_cond_signal(pthread_cond_t *condition) {
    stir((intptr_t)condition);
    return REAL(pthread_cond_signal)(condition);
}

int pthread_cond_broadcast(pthread_cond_t *condition) {
    stir((intptr_t)condition);
    return REAL(pthread_cond_broadcast)(condition);
}

int sem_post(sem_t *semaphore) {
    stir((intptr_t)semaphore);
    return REAL(sem_post)(semaphore);
}

int pthread_kill(pthread_t thread, int number) {
    stir((intptr_t)thread);
    return REAL(pthread_kill)(thread, number);
}

int pthread_cancel(pthread_t thread) {
    stir((intptr_t)thread);
    return REAL(pthread_cancel)(thread);
}

// The kernel shows a thread that waits for a local disk as busy, but not one that waits for FUSE or a name server.

int fsync(int fd) {
    return WAIT(NEVER, WORKING, REAL(fsync)(fd));
}

int fdatasync(int fd) {
    return WAIT(NEVER, WORKING, REAL(fdatasync)(fd));
}

int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints, struct addrinfo **found) {
    return WAIT(NEVER, WORKING, REAL(getaddrinfo)(name, service, hints, found));
}
