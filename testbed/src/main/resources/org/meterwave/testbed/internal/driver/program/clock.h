// The library that `meterwave test` preloads into a program, to put it on the scenario's clock. It decides nothing:
// it reads the time from a page of memory that it shares with the driver, and notes there what each thread waits for.
// docs/virtual-clock.md explains the whole; SharedPage.java is the other side of the page.
#ifndef METERWAVE_CLOCK_H
#define METERWAVE_CLOCK_H

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <time.h>

#if !defined(__GLIBC__) || !defined(__LP64__)
#error "the virtual clock needs 64-bit Linux with glibc"
#endif

// Times are nanoseconds since the start of the scenario.
#define NEVER INT64_MAX
#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)

// The signal with which the driver ends a wait. The JVM uses SIGRTMAX - 2.
#define BELL (SIGRTMAX - 6)

enum { SLOTS = 32768, CALLS = 4096, PORTS = 65536 };

// A wait's key says what can end it, besides its deadline: a meter's port, the address of a condition variable or a
// semaphore, or one of these. Whoever does that thing sets the key to ANYTHING, so the driver looks at the thread
// again.
enum { WORKING = -1, ANYTHING = 0, NOTHING = PORTS };

// A slot's tid, if it is no thread's.
enum { TIMER = -1, FREE = 0 };

struct slot {
    _Atomic int32_t tid;
    int32_t pid;
    _Atomic int64_t deadline;
    _Atomic intptr_t key;
    _Atomic int64_t waits; // How many it has begun, so that the driver can tell one from the next.
    intptr_t handle;       // A thread's pthread_t, or a timer's descriptor.
    int64_t period;        // A timer's.
};

// A connection to a server outside the program, such as its database.
struct call {
    _Atomic int32_t waiting; // The process that waits for an answer, or 0.
    int32_t port;
};

enum listener { STRANGER, METER, PROGRAM };

struct page {
    _Atomic int64_t now;
    int64_t epoch; // The date at time zero, since 1970.
    int32_t driver;
    _Atomic int32_t slots_used;
    _Atomic int32_t claims; // Counts each change of a slot's owner.
    _Atomic int32_t calls_made;
    _Atomic int64_t spins; // How often a thread was paused for spinning.
    _Atomic uint8_t listeners[PORTS];
    struct call calls[CALLS];
    struct slot slots[SLOTS];
};

_Static_assert(sizeof(struct slot) == 48 && offsetof(struct page, listeners) == 40, "SharedPage.java has this layout");

// The C library's function that one of ours stands in for.
#define REAL(name)                                                                                                     \
    ({                                                                                                                 \
        static void *_Atomic function;                                                                                 \
        (__typeof__(&(name)))find_real(&function, #name);                                                              \
    })

// Makes a call that blocks for at most `limit`, and again if the bell interrupted it. After the deadline the limit is
// zero, so the call reports its own time-out in its own way.
#define WAIT(deadline, key, call)                                                                                      \
    ({                                                                                                                 \
        __typeof__(call) outcome;                                                                                      \
        do {                                                                                                           \
            begin_wait(deadline, key);                                                                                 \
            outcome = (call);                                                                                          \
        } while (end_wait() && outcome == -1 && errno == EINTR);                                                       \
        outcome;                                                                                                       \
    })

#pragma GCC visibility push(hidden)

// page.c
extern _Thread_local struct timespec limit;
struct page *page(void);
void *find_real(void *_Atomic *known, const char *name);
struct slot *claim(int32_t tid);
const sigset_t *sparing_bell(const sigset_t *signals, sigset_t *copy);
void begin_wait(int64_t deadline, intptr_t key);
bool end_wait(void);
void yield_to_others(void);
void stir(intptr_t key);

// time.c
int64_t nanos(struct timespec span);
struct timespec span_of(int64_t duration);
int64_t after(const struct timespec *span);
int64_t at(clockid_t clock, const struct timespec *reading);
bool is_virtual(clockid_t clock);
bool give_way(void);
void count_look(void);
void count_progress(void);
bool fire_timers(void);
void drop_timer(int fd);

// socket.c
bool is_connecting(int fd);
uint16_t port_of(const struct sockaddr *address);
void unpace(int fd);
intptr_t await_input(int fd, int64_t deadline);
bool is_stand_in(struct epoll_event event);

// poll.c
int poll_until(struct pollfd *fds, nfds_t count, int64_t deadline, const sigset_t *mask);

#pragma GCC visibility pop
#endif
