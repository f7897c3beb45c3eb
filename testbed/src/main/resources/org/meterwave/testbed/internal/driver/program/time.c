// Clocks and timers.
#include "clock.h"

#include <sys/eventfd.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <unistd.h>

// What the monotonic clocks read at time zero. Some programs take a reading of zero for "not set".
static const int64_t UPTIME = 1000 * SECOND;

// A thread that looks at the clock this often in one instant is waiting for it to move. From then on, each look takes
// it a microsecond.
enum { LOOKS_OF_A_SPIN = 100000, LOOKS_PER_PAUSE = 1000 };

enum { FREE_YIELDS = 100 };

// In place of a descriptor, for the timer that raises SIGALRM.
enum { ALARM = -1 };

static _Thread_local int32_t looks;
static _Thread_local int32_t yields;
static _Thread_local int64_t looked_at;
static bool has_timers;

int64_t nanos(struct timespec span) {
    return span.tv_sec >= NEVER / SECOND - 1 ? NEVER : span.tv_sec * SECOND + span.tv_nsec;
}

struct timespec span_of(int64_t duration) {
    return (struct timespec){duration / SECOND, duration % SECOND};
}

static int64_t sum(int64_t time, int64_t duration) {
    int64_t result = 0;
    return duration == NEVER || __builtin_add_overflow(time, duration, &result) ? NEVER : result;
}

static int64_t origin(clockid_t clock) {
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE || clock == CLOCK_TAI ? page()->epoch : UPTIME;
}

// The deadline that is a span from now; none for NULL.
int64_t after(const struct timespec *span) {
    return span ? sum(page()->now, nanos(*span)) : NEVER;
}

// The deadline at which a clock has a reading; none for NULL.
int64_t at(clockid_t clock, const struct timespec *reading) {
    return reading ? sum(-origin(clock), nanos(*reading)) : NEVER;
}

// All clocks are, but those of processor time.
bool is_virtual(clockid_t clock) {
    return clock >= 0 && clock != CLOCK_PROCESS_CPUTIME_ID && clock != CLOCK_THREAD_CPUTIME_ID;
}

void count_progress(void) {
    looks = 0;
    yields = 0;
    looked_at = page()->now;
}

// A thread that naps or spins may be waiting for another thread, as the JVM's do before it collects garbage. If that
// took time, no two runs would be alike. This returns false once it is plain that the thread waits for the clock.
bool give_way(void) {
    if (looked_at != page()->now) {
        count_progress();
    }
    if (yields == FREE_YIELDS) {
        return false;
    }
    yields++;
    yield_to_others();
    return true;
}

void count_look(void) {
    if (looked_at != page()->now) {
        count_progress();
    } else if (++looks >= LOOKS_OF_A_SPIN) {
        int saved = errno;
        looks -= LOOKS_PER_PAUSE;
        if (!give_way()) {
            page()->spins++;
            poll_until(NULL, 0, looked_at + LOOKS_PER_PAUSE * MICROSECOND, NULL);
            looked_at = page()->now;
        }
        errno = saved;
    }
}

static struct timespec read_clock(clockid_t clock) {
    count_look();
    return span_of(origin(clock) + page()->now);
}

static struct timeval in_microseconds(struct timespec span) {
    return (struct timeval){span.tv_sec, span.tv_nsec / MICROSECOND};
}

static struct timespec in_nanoseconds(struct timeval span) {
    return (struct timespec){span.tv_sec, span.tv_usec * MICROSECOND};
}

int clock_gettime(clockid_t clock, struct timespec *reading) {
    if (!is_virtual(clock)) {
        return REAL(clock_gettime)(clock, reading);
    }
    *reading = read_clock(clock);
    return 0;
}

int gettimeofday(struct timeval *restrict reading, void *restrict zone) {
    int result = zone ? REAL(gettimeofday)(reading, zone) : 0;
    *reading = in_microseconds(read_clock(CLOCK_REALTIME));
    return result;
}

time_t time(time_t *copy) {
    time_t seconds = read_clock(CLOCK_REALTIME).tv_sec;
    return copy ? (*copy = seconds) : seconds;
}

int timespec_get(struct timespec *reading, int base) {
    *reading = read_clock(CLOCK_REALTIME);
    return base;
}

// A timer is a slot whose bell rings in the process's main thread. A timerfd is an eventfd, which reads the same.

static struct slot *next_timer(struct slot *from) {
    pid_t pid = has_timers ? getpid() : 0;
    for (struct slot *slot = from; has_timers && slot < page()->slots + page()->slots_used; slot++) {
        if (slot->tid == TIMER && slot->pid == pid) {
            return slot;
        }
    }
    return NULL;
}

static struct slot *timer_of(int fd) {
    struct slot *timer = next_timer(page()->slots);
    while (timer && timer->handle != fd) {
        timer = next_timer(timer + 1);
    }
    return timer;
}

static struct slot *new_timer(int fd, clockid_t clock) {
    struct slot *timer = claim(TIMER);
    timer->handle = fd;
    timer->period = 0;
    timer->waits = clock; // A timer does not wait, so this has room for its clock.
    has_timers = true;
    return timer;
}

static struct itimerspec setting_of(const struct slot *timer) {
    int64_t deadline = timer->deadline;
    return (struct itimerspec){span_of(timer->period), span_of(deadline == NEVER ? 0 : deadline - page()->now)};
}

// Returns whether one of them raised SIGALRM.
bool fire_timers(void) {
    bool alarmed = false;
    for (struct slot *timer = next_timer(page()->slots); timer; timer = next_timer(timer + 1)) {
        int64_t overdue = page()->now - timer->deadline;
        if (overdue >= 0) {
            int64_t expiries = timer->period ? 1 + overdue / timer->period : 1;
            timer->deadline = timer->period ? sum(timer->deadline, expiries * timer->period) : NEVER;
            if (timer->handle == ALARM) {
                alarmed = kill(getpid(), SIGALRM) == 0;
            } else {
                eventfd_write((int)timer->handle, (eventfd_t)expiries);
            }
        }
    }
    return alarmed;
}

void drop_timer(int fd) {
    struct slot *timer = fd >= 0 ? timer_of(fd) : NULL;
    if (timer) {
        timer->pid = 0;
        timer->tid = FREE;
        page()->claims++;
    }
}

int timerfd_create(clockid_t clock, int flags) {
    int fd = eventfd(0, flags);
    if (fd >= 0) {
        new_timer(fd, clock);
    }
    return fd;
}

int timerfd_gettime(int fd, struct itimerspec *setting) {
    const struct slot *timer = timer_of(fd);
    if (!timer) {
        return REAL(timerfd_gettime)(fd, setting);
    }
    *setting = setting_of(timer);
    return 0;
}

int timerfd_settime(int fd, int flags, const struct itimerspec *setting, struct itimerspec *old) {
    struct slot *timer = timer_of(fd);
    if (!timer) {
        return REAL(timerfd_settime)(fd, flags, setting, old);
    }
    if (old) {
        *old = setting_of(timer);
    }
    eventfd_t unread = 0;
    if (REAL(poll)(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, 0) > 0) {
        eventfd_read(fd, &unread);
    }
    const struct timespec *first = nanos(setting->it_value) ? &setting->it_value : NULL;
    timer->period = nanos(setting->it_interval);
    timer->deadline = flags & TFD_TIMER_ABSTIME ? at((clockid_t)timer->waits, first) : after(first);
    return 0;
}

int setitimer(__itimer_which_t which, const struct itimerval *restrict setting, struct itimerval *restrict old) {
    if (which != ITIMER_REAL) {
        return REAL(setitimer)(which, setting, old);
    }
    struct slot *timer = timer_of(ALARM);
    timer = timer ? timer : new_timer(ALARM, CLOCK_MONOTONIC);
    if (old) {
        struct itimerspec was = setting_of(timer);
        *old = (struct itimerval){in_microseconds(was.it_interval), in_microseconds(was.it_value)};
    }
    struct timespec first = in_nanoseconds(setting->it_value);
    timer->period = nanos(in_nanoseconds(setting->it_interval));
    timer->deadline = nanos(first) ? after(&first) : NEVER;
    return 0;
}

unsigned alarm(unsigned seconds) {
    struct itimerval old = {0};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_sec = seconds}, &old);
    return (unsigned)old.it_value.tv_sec + (old.it_value.tv_usec > 0);
}
