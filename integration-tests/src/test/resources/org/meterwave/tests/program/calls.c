// Waits in every way that the virtual clock covers, and prints how many milliseconds each took by its own clock.
#include <errno.h>
#include <linux/futex.h>
#include <netinet/in.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <unistd.h>

// Prints "wrong" unless the call reports what it should.
#define TIME(name, holds)                                                                                              \
    do {                                                                                                               \
        int64_t began = now();                                                                                         \
        int held = (holds);                                                                                            \
        printf(held ? "%s %ld\n" : "%s wrong %ld\n", name, (now() - began) / 1000000);                                 \
    } while (0)

static const struct timespec SPAN = {.tv_sec = 7};
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;

static int64_t now(void) {
    struct timespec reading;
    clock_gettime(CLOCK_MONOTONIC, &reading);
    return reading.tv_sec * 1000000000 + reading.tv_nsec;
}

static const struct timespec *later(clockid_t clock) {
    static struct timespec reading;
    clock_gettime(clock, &reading);
    reading.tv_sec += SPAN.tv_sec;
    return &reading;
}

static int work(void) {
    for (clock_t began = clock(); clock() - began < CLOCKS_PER_SEC / 20;) {
    }
    return 1;
}

static int spin(void) {
    for (int64_t began = now(); now() - began < 20000000;) {
    }
    return 1;
}

static void *signal_later(void *unused) {
    sleep(7);
    pthread_mutex_lock(&mutex);
    pthread_cond_signal(&condition);
    pthread_mutex_unlock(&mutex);
    return unused;
}

// After a long wait it works, which the clock must wait for although the thread had been seen asleep.
static void *work_when_signalled(void *unused) {
    pthread_mutex_lock(&mutex);
    pthread_cond_wait(&condition, &mutex);
    pthread_mutex_unlock(&mutex);
    work();
    return unused;
}

static int hand_over(void) {
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, work_when_signalled, NULL);
    pthread_create(&threads[1], NULL, signal_later, NULL);
    return pthread_join(threads[0], NULL) == 0 && pthread_join(threads[1], NULL) == 0;
}

// The grandchild outlives its parent, and holds the pipe while it works and sleeps.
static int orphan(void) {
    int ends[2];
    if (pipe(ends) == 0 && fork() == 0) {
        _exit(fork() == 0 && work() ? execlp("sleep", "sleep", "7", NULL) : 0);
    }
    close(ends[1]);
    return read(ends[0], &(char){0}, 1) == 0 && wait(NULL) > 0;
}

static void on_alarm(int number) {
    (void)number;
}

static int call(int fd, int port) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons((uint16_t)port)};
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    return connect(fd, (struct sockaddr *)&address, sizeof address);
}

static int next_port(FILE *meters) {
    char line[1000];
    return fgets(line, sizeof line, meters) ? (int)strtol(strchr(strchr(line, ',') + 1, ',') + 1, NULL, 10) : 0;
}

static void use_sockets(FILE *meters) {
    next_port(meters);
    int live = socket(AF_INET, SOCK_STREAM, 0);
    TIME("connect", call(live, next_port(meters)) == 0);
    setsockopt(live, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){.tv_sec = 5}, sizeof(struct timeval));
    TIME("silence", recv(live, &(char){0}, 1, 0) == -1 && errno == EAGAIN);
    TIME("dark", call(socket(AF_INET, SOCK_STREAM, 0), next_port(meters)) == -1 && errno == ETIMEDOUT);
}

int main(void) {
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    printf("date %ld\n", time(NULL));
    TIME("sleep", sleep(10) == 0);
    use_sockets(fopen(getenv("METERWAVE_METERS"), "r"));

    int epoll = epoll_create1(0);
    int timer = timerfd_create(CLOCK_MONOTONIC, 0);
    struct epoll_event event = {.events = EPOLLIN};
    uint64_t expiries = 0;
    sem_t semaphore;
    sem_init(&semaphore, 0, 0);
    sigset_t none;
    sigemptyset(&none);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    TIME("usleep", usleep(7000000) == 0);
    TIME("nanosleep", nanosleep(&SPAN, NULL) == 0);
    TIME("clock_nanosleep", clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, later(CLOCK_REALTIME), NULL) == 0);
    TIME("poll", poll(NULL, 0, 7000) == 0);
    TIME("ppoll", ppoll(NULL, 0, &SPAN, &none) == 0);
    TIME("select", select(0, NULL, NULL, NULL, &(struct timeval){.tv_sec = 7}) == 0);
    TIME("epoll_wait", epoll_wait(epoll, &event, 1, 7000) == 0);
    TIME("sem_timedwait", sem_timedwait(&semaphore, later(CLOCK_REALTIME)) == -1 && errno == ETIMEDOUT);
    TIME("futex", syscall(SYS_futex, &(int){0}, FUTEX_WAIT_PRIVATE, 0, &SPAN) == -1 && errno == ETIMEDOUT);
    TIME("sigtimedwait", sigtimedwait(&none, NULL, &SPAN) == -1 && errno == EAGAIN);
    TIME("alarm", alarm(7) == 0 && sleep(100) == 93);
    pthread_mutex_lock(&mutex);
    TIME("cond_timedwait", pthread_cond_timedwait(&condition, &mutex, later(CLOCK_REALTIME)) == ETIMEDOUT);
    TIME("mutex_timedlock", pthread_mutex_timedlock(&mutex, later(CLOCK_REALTIME)) == ETIMEDOUT);
    pthread_mutex_unlock(&mutex);
    timerfd_settime(timer, 0, &(struct itimerspec){SPAN, SPAN}, NULL);
    TIME("timerfd", read(timer, &expiries, sizeof expiries) > 0 && expiries == 1);
    epoll_ctl(epoll, EPOLL_CTL_ADD, timer, &event);
    TIME("timerfd_again", epoll_wait(epoll, &event, 1, -1) == 1);
    close(timer);
    TIME("hand_over", hand_over());
    TIME("orphan", orphan());
    TIME("work", work());
    TIME("spin", spin());
    pause();
}
