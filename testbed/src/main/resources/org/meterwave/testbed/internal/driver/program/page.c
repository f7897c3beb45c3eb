// The shared page, each thread's slot in it, and the bell that ends a wait.
#include "clock.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

// Centuries away, whether it is read as a span or as a date.
static const struct timespec ENDLESS = {.tv_sec = INT64_C(1) << 33};

static struct page *shared;
static _Thread_local struct slot *own;
static _Thread_local volatile sig_atomic_t rung;

// The time-out that every blocking call is given. glibc hands it to the kernel afresh after a signal, so setting it to
// zero from the bell's handler ends even a wait on a condition variable, which no signal interrupts.
_Thread_local struct timespec limit;

static _Noreturn void give_up(const char *why) {
    (void)fprintf(stderr, "meterwave: the virtual clock %s\n", why);
    _exit(EXIT_FAILURE);
}

void *find_real(void *_Atomic *known, const char *name) {
    if (!atomic_load(known)) {
        // Without a version, some releases of glibc give the condition variables of 2002.
        void *found = strstr(name, "pthread_cond_") ? dlvsym(RTLD_NEXT, name, "GLIBC_2.3.2") : NULL;
        *known = found ? found : dlsym(RTLD_NEXT, name);
    }
    return *known;
}

// Another library's constructor may ask for the time before ours has run.
struct page *page(void) {
    if (!shared) {
        const char *path = getenv("METERWAVE_CLOCK");
        int fd = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
        void *mapped = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
        if (mapped == MAP_FAILED) {
            give_up("cannot open the file that METERWAVE_CLOCK should name");
        }
        shared = mapped;
        REAL(close)(fd);
    }
    return shared;
}

// Takes a free slot. The driver frees it when its owner has gone.
struct slot *claim(int32_t tid) {
    for (int32_t i = 0; i < SLOTS; i++) {
        struct slot *slot = &page()->slots[i];
        int32_t owner = FREE;
        if (slot->tid == FREE && atomic_compare_exchange_strong(&slot->tid, &owner, tid)) {
            slot->pid = getpid();
            slot->deadline = NEVER;
            slot->key = ANYTHING;
            slot->handle = (intptr_t)pthread_self();
            int32_t used = i;
            while (used <= i && !atomic_compare_exchange_weak(&shared->slots_used, &used, i + 1)) {
            }
            shared->claims++;
            return slot;
        }
    }
    give_up("has no room for more threads and timers");
}

static void on_bell(int number) {
    (void)number;
    int saved = errno;
    if (own && own->deadline <= shared->now) {
        limit = (struct timespec){0};
        own->deadline = NEVER; // It may yet have to wait for its mutex.
    }
    rung = !fire_timers(); // An alarm is meant to interrupt.
    errno = saved;
}

// A copy of a set of signals, less the bell: no thread may block it or wait for it.
const sigset_t *sparing_bell(const sigset_t *signals, sigset_t *copy) {
    if (!signals) {
        return NULL;
    }
    *copy = *signals;
    sigdelset(copy, BELL);
    return copy;
}

int pthread_sigmask(int how, const sigset_t *signals, sigset_t *old) {
    sigset_t copy;
    return REAL(pthread_sigmask)(how, sparing_bell(signals, &copy), old);
}

int sigprocmask(int how, const sigset_t *signals, sigset_t *old) {
    sigset_t copy;
    return REAL(sigprocmask)(how, sparing_bell(signals, &copy), old);
}

static void arm(int64_t deadline, intptr_t key) {
    own = own ? own : claim(gettid());
    if (key > NOTHING) {
        count_progress();
    }
    rung = false;
    limit = ENDLESS;
    own->waits++;
    own->deadline = deadline;
    own->key = key;
}

void begin_wait(int64_t deadline, intptr_t key) {
    if (deadline > page()->now) {
        arm(deadline, key);
    } else {
        count_look();
        rung = false;
        limit = (struct timespec){0};
    }
}

// Returns whether the bell rang.
bool end_wait(void) {
    if (own) {
        own->key = ANYTHING;
        own->deadline = NEVER;
    }
    return rung;
}

// Waits until all other threads are idle, which takes no time.
void yield_to_others(void) {
    arm(page()->now, NOTHING);
    REAL(ppoll)(NULL, 0, &limit, NULL);
    end_wait();
}

// Notes that the waits with a key, or the thread with that handle, may have been woken.
void stir(intptr_t key) {
    for (struct slot *slot = page()->slots, *end = slot + shared->slots_used; slot < end; slot++) {
        intptr_t awaited = slot->key;
        if (awaited > ANYTHING && (awaited == key || slot->handle == key)) {
            atomic_compare_exchange_strong(&slot->key, &awaited, ANYTHING);
        }
    }
}

// Tells the driver that this process is on its clock. After an exec, the slots of the old program are still there.
static void join(void) {
    pid_t pid = getpid();
    for (int32_t i = 0; i < page()->slots_used; i++) {
        if (shared->slots[i].tid != FREE && shared->slots[i].pid == pid) {
            shared->slots[i].pid = 0;
            shared->slots[i].tid = FREE;
        }
    }
    own = claim(gettid());
}

// The driver loads this library too, for driver.c, and has no METERWAVE_CLOCK.
__attribute__((constructor)) static void start(void) {
    if (getenv("METERWAVE_CLOCK")) {
        sigaction(BELL, &(struct sigaction){.sa_handler = on_bell, .sa_flags = SA_RESTART}, NULL);
        sigset_t blocked;
        pthread_sigmask(SIG_BLOCK, NULL, &blocked);
        pthread_sigmask(SIG_SETMASK, &blocked, NULL);
        pthread_atfork(NULL, NULL, join);
        join();
        if (getppid() == shared->driver) {
            prctl(PR_SET_PDEATHSIG, SIGKILL); // If the driver is killed, no wait would ever end.
        }
    }
}
