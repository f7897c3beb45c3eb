// Stream sockets. The kernel completes a connection to a meter at once, so the relay sends one byte, its word, when the
// emulated handshake has ended; until then the socket counts as connecting. On a connection to a server outside, such
// as a database, the driver is told while an answer is due, and holds the clock.
#include "clock.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

enum { DESCRIPTORS = 1 << 20 };

// The errors that the relay's word stands for, as in Lockstep.Handshake.
static const int HANDSHAKE_ERRORS[] = {0, ECONNREFUSED, ETIMEDOUT, EHOSTUNREACH};

// The upper half of an epoll event's data, if the event is ours. No pointer begins so.
static const uint64_t STAND_IN = UINT64_C(0xC10CC10C) << 32;

enum state { UNKNOWN, CONNECTING, TO_METER, TO_OUTSIDE };

struct line {
    ino_t inode; // There are many ways to close a descriptor; this tells whether it is still the same socket.
    struct call *call;
    _Atomic enum state state;
    int error;
    int epoll;
    struct epoll_event event;
    uint16_t port;
    bool watched; // Whether the program has asked `epoll` for `event`.
};

static struct line lines[DESCRIPTORS];

static ino_t inode_of(int fd) {
    struct stat status;
    return fstat(fd, &status) == 0 ? status.st_ino : 0;
}

static bool is(int fd, enum state state) {
    return fd >= 0 && fd < DESCRIPTORS && lines[fd].state == state && lines[fd].inode == inode_of(fd);
}

static bool blocks(int fd) {
    return !(fcntl(fd, F_GETFL) & O_NONBLOCK);
}

static bool get_option(int fd, int name, void *value, socklen_t size) {
    int saved = errno;
    bool known = REAL(getsockopt)(fd, SOL_SOCKET, name, value, &size) == 0;
    errno = saved;
    return known;
}

static void switch_on(int fd, int name) {
    REAL(setsockopt)(fd, IPPROTO_TCP, name, &(int){1}, sizeof(int));
}

// Some congestion controls, such as BBR, space packets out on the real clock.
void unpace(int fd) {
    REAL(setsockopt)(fd, IPPROTO_TCP, TCP_CONGESTION, "reno", sizeof "reno");
}

// The deadline that SO_RCVTIMEO or SO_SNDTIMEO sets.
static int64_t deadline_of(int fd, int name) {
    struct timeval timeout = {0};
    get_option(fd, name, &timeout, sizeof timeout);
    struct timespec span = {timeout.tv_sec, timeout.tv_usec * MICROSECOND};
    return nanos(span) ? after(&span) : NEVER;
}

static int fail(int error) {
    errno = error;
    return -1;
}

// Takes the relay's word, if it has come.
bool is_connecting(int fd) {
    if (!is(fd, CONNECTING)) {
        return false;
    }
    struct line *line = &lines[fd];
    uint8_t word = 1; // A relay that hangs up without one has refused.
    if (REAL(recv)(fd, &word, 1, MSG_DONTWAIT) < 0 && errno == EAGAIN) {
        return true;
    }
    line->error = HANDSHAKE_ERRORS[word % (sizeof HANDSHAKE_ERRORS / sizeof *HANDSHAKE_ERRORS)];
    line->state = TO_METER;
    if (line->watched) {
        REAL(epoll_ctl)(line->epoll, EPOLL_CTL_MOD, fd, &line->event);
    }
    return false;
}

static int watch_for_word(int epoll, int operation, int fd) {
    return REAL(epoll_ctl)(epoll, operation, fd, &(struct epoll_event){EPOLLIN, {.u64 = STAND_IN | (uint32_t)fd}});
}

int epoll_ctl(int epoll, int operation, int fd, struct epoll_event *event) {
    bool watched = operation != EPOLL_CTL_DEL && event;
    int result = watched && is_connecting(fd) ? watch_for_word(epoll, operation, fd)
                                              : REAL(epoll_ctl)(epoll, operation, fd, event);
    if (result == 0 && fd < DESCRIPTORS) {
        lines[fd].watched = watched;
        lines[fd].epoll = epoll;
        lines[fd].event = watched ? *event : (struct epoll_event){0};
    }
    return result;
}

// Whether an event only says that the relay's word has come. The program's own event is then put back.
bool is_stand_in(struct epoll_event event) {
    bool ours = (event.data.u64 & ~(uint64_t)UINT32_MAX) == STAND_IN;
    if (ours) {
        is_connecting((int)(event.data.u64 & UINT32_MAX));
    }
    return ours;
}

uint16_t port_of(const struct sockaddr *address) {
    bool internet = address->sa_family == AF_INET || address->sa_family == AF_INET6;
    return internet ? ntohs(((const struct sockaddr_in *)address)->sin_port) : 0; // It is in the same place in both.
}

static enum listener listener_at(const struct sockaddr *address) {
    const struct in6_addr *six = &((const struct sockaddr_in6 *)address)->sin6_addr;
    in_addr_t four = address->sa_family == AF_INET ? ((const struct sockaddr_in *)address)->sin_addr.s_addr : 0;
    if (address->sa_family == AF_INET6 && IN6_IS_ADDR_V4MAPPED(six)) {
        four = six->s6_addr32[3];
    }
    enum listener listener = page()->listeners[port_of(address)];
    bool local = four == htonl(INADDR_LOOPBACK) ||
                 (listener == PROGRAM && address->sa_family == AF_INET6 && IN6_IS_ADDR_LOOPBACK(six));
    return local ? listener : STRANGER;
}

static bool has_peer_in_program(int fd) {
    struct ucred peer = {0};
    get_option(fd, SO_PEERCRED, &peer, sizeof peer);
    for (int32_t i = 0; peer.pid > 0 && i < page()->slots_used; i++) {
        if (page()->slots[i].pid == peer.pid) {
            return true;
        }
    }
    return false;
}

int listen(int fd, int backlog) {
    int result = REAL(listen)(fd, backlog);
    struct sockaddr_storage address = {0};
    if (result == 0 && getsockname(fd, (struct sockaddr *)&address, &(socklen_t){sizeof address}) == 0) {
        uint16_t port = port_of((struct sockaddr *)&address);
        page()->listeners[port] = page()->listeners[port] == METER ? METER : PROGRAM;
    }
    return result;
}

// The kernel's own error, from the reset that follows a failed handshake, is used up with it.
static int take_error(int fd) {
    int error = lines[fd].error;
    lines[fd].error = 0;
    if (error) {
        get_option(fd, SO_ERROR, &(int){0}, sizeof(int));
    }
    return error;
}

static int finish_connecting(int fd, int unfinished) {
    struct pollfd wanted = {.fd = fd, .events = POLLOUT};
    int ready = poll_until(&wanted, 1, blocks(fd) ? deadline_of(fd, SO_SNDTIMEO) : 0, NULL);
    if (ready <= 0) {
        return ready < 0 ? -1 : fail(unfinished);
    }
    return lines[fd].error ? fail(take_error(fd)) : 0;
}

static int connect_to_meter(int fd, const struct sockaddr *address, socklen_t size) {
    struct line *line = &lines[fd];
    switch_on(fd, TCP_NODELAY); // The kernel would hold a write back on the real clock.
    unpace(fd);
    line->watched = line->watched && watch_for_word(line->epoll, EPOLL_CTL_MOD, fd) == 0;
    line->state = CONNECTING;
    if (REAL(connect)(fd, address, size) < 0 && errno != EINPROGRESS) {
        line->state = UNKNOWN;
        return -1;
    }
    return finish_connecting(fd, EINPROGRESS);
}

static int connect_to_stranger(int fd, const struct sockaddr *address, socklen_t size) {
    int result = WAIT(NEVER, WORKING, REAL(connect)(fd, address, size));
    if ((result == 0 || errno == EINPROGRESS) && !has_peer_in_program(fd)) {
        struct line *line = &lines[fd];
        line->call = &page()->calls[(uint32_t)page()->calls_made++ % CALLS];
        line->call->port = line->port;
        line->call->waiting = result == 0 ? 0 : getpid();
        line->state = TO_OUTSIDE;
    }
    return result;
}

int connect(int fd, const struct sockaddr *address, socklen_t size) {
    if (is(fd, CONNECTING)) {
        return finish_connecting(fd, EALREADY);
    }
    if (is(fd, TO_METER) && lines[fd].error) {
        return fail(take_error(fd));
    }
    int type = 0;
    bool stream = get_option(fd, SO_TYPE, &type, sizeof type) && type == SOCK_STREAM && fd < DESCRIPTORS;
    if (!stream || !address || is(fd, TO_METER) || is(fd, TO_OUTSIDE) || listener_at(address) == PROGRAM) {
        return REAL(connect)(fd, address, size);
    }
    count_progress();
    lines[fd].state = UNKNOWN;
    lines[fd].inode = inode_of(fd);
    lines[fd].port = port_of(address);
    return listener_at(address) == METER ? connect_to_meter(fd, address, size) : connect_to_stranger(fd, address, size);
}

int getsockopt(int fd, int level, int name, void *value, socklen_t *size) {
    int result = REAL(getsockopt)(fd, level, name, value, size);
    if (result == 0 && level == SOL_SOCKET && name == SO_ERROR) {
        if (!is_connecting(fd) && is(fd, TO_METER) && lines[fd].error) {
            *(int *)value = take_error(fd);
        } else if (is(fd, TO_OUTSIDE) && *(int *)value) {
            lines[fd].call->waiting = 0;
        }
    }
    return result;
}

int setsockopt(int fd, int level, int name, const void *value, socklen_t size) {
    bool delays = level == IPPROTO_TCP && (name == TCP_NODELAY || name == TCP_CORK);
    return delays && (is(fd, CONNECTING) || is(fd, TO_METER)) ? 0 : REAL(setsockopt)(fd, level, name, value, size);
}

int shutdown(int fd, int how) {
    int result = REAL(shutdown)(fd, how);
    if (is(fd, CONNECTING) || is(fd, TO_METER)) {
        stir(lines[fd].port);
    }
    return result;
}

int close(int fd) {
    if (is(fd, TO_OUTSIDE) && lines[fd].call->waiting == getpid()) {
        lines[fd].call->waiting = 0;
    }
    drop_timer(fd);
    return REAL(close)(fd);
}

// Returns the key of a wait for one descriptor's input. Whoever waits long for a server outside expects an answer.
intptr_t await_input(int fd, int64_t deadline) {
    if (deadline - page()->now >= SECOND && is(fd, TO_OUTSIDE)) {
        lines[fd].call->waiting = getpid();
    }
    return is(fd, TO_METER) || is(fd, CONNECTING) ? lines[fd].port : ANYTHING;
}

// Serves a socket's time-out and the rest of its handshake, which the kernel cannot. False means that the read fails.
static bool may_read(int fd, int flags) {
    int64_t deadline = deadline_of(fd, SO_RCVTIMEO);
    bool connecting = is_connecting(fd);
    if (deadline == NEVER && !connecting && !is(fd, TO_OUTSIDE)) {
        return true;
    }
    if (flags & MSG_DONTWAIT || !blocks(fd)) {
        return !connecting || !fail(EAGAIN);
    }
    if (deadline == NEVER && !connecting) {
        await_input(fd, NEVER);
        return true;
    }
    int ready = poll_until(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, deadline, NULL);
    errno = ready == 0 ? EAGAIN : errno;
    return ready > 0;
}

static ssize_t after_read(int fd, ssize_t result) {
    int saved = errno;
    if (result < 0 && saved == EAGAIN) {
        count_look();
    } else if (is(fd, TO_OUTSIDE)) {
        lines[fd].call->waiting = 0;
        count_progress();
    } else if (result > 0 && is(fd, TO_METER)) {
        switch_on(fd, TCP_QUICKACK); // Or the relay's next bytes may wait, on the real clock, for this ACK.
        count_progress();
    }
    errno = saved;
    return result;
}

static void before_write(int fd) {
    if (is(fd, TO_OUTSIDE)) {
        lines[fd].call->waiting = getpid();
    }
}

#define READ(fd, flags, call)                                                                                          \
    (may_read(fd, flags) ? after_read(fd, is(fd, TO_METER) ? WAIT(NEVER, lines[fd].port, call) : (call)) : -1)

ssize_t read(int fd, void *buffer, size_t size) {
    return READ(fd, 0, REAL(read)(fd, buffer, size));
}

ssize_t readv(int fd, const struct iovec *parts, int count) {
    return READ(fd, 0, REAL(readv)(fd, parts, count));
}

ssize_t recvfrom(int fd, void *buffer, size_t size, int flags, struct sockaddr *from, socklen_t *from_size) {
    return READ(fd, flags, REAL(recvfrom)(fd, buffer, size, flags, from, from_size));
}

ssize_t recvmsg(int fd, struct msghdr *message, int flags) {
    return READ(fd, flags, REAL(recvmsg)(fd, message, flags));
}

ssize_t recv(int fd, void *buffer, size_t size, int flags) {
    return recvfrom(fd, buffer, size, flags, NULL, NULL);
}

// What a program built with _FORTIFY_SOURCE calls instead.
ssize_t __read_chk(int fd, void *buffer, size_t size, size_t room) {
    return size > room ? (abort(), -1) : read(fd, buffer, size);
}

ssize_t __recv_chk(int fd, void *buffer, size_t size, size_t room, int flags) {
    return size > room ? (abort(), -1) : recv(fd, buffer, size, flags);
}

ssize_t write(int fd, const void *buffer, size_t size) {
    before_write(fd);
    return REAL(write)(fd, buffer, size);
}

ssize_t writev(int fd, const struct iovec *parts, int count) {
    before_write(fd);
    return REAL(writev)(fd, parts, count);
}

ssize_t sendto(int fd, const void *buffer, size_t size, int flags, const struct sockaddr *to, socklen_t to_size) {
    before_write(fd);
    return REAL(sendto)(fd, buffer, size, flags, to, to_size);
}

ssize_t sendmsg(int fd, const struct msghdr *message, int flags) {
    before_write(fd);
    return REAL(sendmsg)(fd, message, flags);
}

ssize_t send(int fd, const void *buffer, size_t size, int flags) {
    return sendto(fd, buffer, size, flags, NULL, 0);
}
