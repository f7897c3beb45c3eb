// Waits for descriptors. A socket whose handshake is still on the radio must not seem writable, so these wait for the
// relay's word on it instead: see socket.c.
#include "clock.h"

#include <stdlib.h>
#include <sys/select.h>

static int64_t after_milliseconds(int timeout) {
    return timeout < 0 ? NEVER : page()->now + timeout * MILLISECOND;
}

static int poll_as_given(struct pollfd *fds, nfds_t count, int64_t deadline, const sigset_t *mask) {
    intptr_t key = count == 0 ? NOTHING : ANYTHING;
    if (count == 1 && (fds->events & (POLLIN | POLLOUT)) == POLLIN) {
        key = await_input(fds->fd, deadline);
    }
    sigset_t copy;
    return WAIT(deadline, key, REAL(ppoll)(fds, count, &limit, sparing_bell(mask, &copy)));
}

int poll_until(struct pollfd *fds, nfds_t count, int64_t deadline, const sigset_t *mask) {
    for (;;) {
        nfds_t first = 0;
        while (first < count && !is_connecting(fds[first].fd)) {
            first++;
        }
        if (first == count) {
            return poll_as_given(fds, count, deadline, mask);
        }
        struct pollfd *masked = calloc(count, sizeof *masked);
        if (!masked) {
            return -1;
        }
        for (nfds_t i = 0; i < count; i++) {
            masked[i] = fds[i];
            if (i == first || is_connecting(fds[i].fd)) {
                masked[i].events = POLLIN;
            }
        }
        int ready = poll_as_given(masked, count, deadline, mask);
        bool word_came = false;
        for (nfds_t i = 0; i < count; i++) {
            fds[i].revents = masked[i].revents;
            word_came |= masked[i].revents && (masked[i].events != fds[i].events || i == first);
        }
        free(masked);
        if (!word_came) {
            return ready;
        }
    }
}

int poll(struct pollfd *fds, nfds_t count, int timeout) {
    return poll_until(fds, count, after_milliseconds(timeout), NULL);
}

int ppoll(struct pollfd *fds, nfds_t count, const struct timespec *span, const sigset_t *mask) {
    return poll_until(fds, count, after(span), mask);
}

// What a program built with _FORTIFY_SOURCE calls instead.
int __poll_chk(struct pollfd *fds, nfds_t count, int timeout, size_t size) {
    return size / sizeof *fds < count ? (abort(), -1) : poll(fds, count, timeout);
}

int __ppoll_chk(struct pollfd *fds, nfds_t count, const struct timespec *span, const sigset_t *mask, size_t size) {
    return size / sizeof *fds < count ? (abort(), -1) : ppoll(fds, count, span, mask);
}

// For each of select's three sets: what to ask of poll, and which of its answers count.
enum { SETS = 3 };
static const int ASKED[SETS] = {POLLIN, POLLOUT, POLLPRI};
static const int COUNTED[SETS] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI};

static int keep_ready(const struct pollfd *fds, nfds_t count, fd_set *sets[SETS]) {
    int ready = 0;
    for (const struct pollfd *each = fds; each < fds + count; each++) {
        if (each->revents & POLLNVAL) {
            errno = EBADF;
            return -1;
        }
        for (int set = 0; set < SETS; set++) {
            if (each->events & ASKED[set] && each->revents & COUNTED[set]) {
                ready++;
            } else if (sets[set]) {
                FD_CLR(each->fd, sets[set]);
            }
        }
    }
    return ready;
}

int pselect(int end, fd_set *in, fd_set *out, fd_set *urgent, const struct timespec *span, const sigset_t *mask) {
    fd_set *sets[SETS] = {in, out, urgent};
    struct pollfd *fds = calloc((size_t)end + 1, sizeof *fds);
    nfds_t count = 0;
    for (int fd = 0; fds && fd < end; fd++) {
        int events = 0;
        for (int set = 0; set < SETS; set++) {
            events |= sets[set] && FD_ISSET(fd, sets[set]) ? ASKED[set] : 0;
        }
        if (events) {
            fds[count++] = (struct pollfd){.fd = fd, .events = (short)events};
        }
    }
    int ready = !fds || poll_until(fds, count, after(span), mask) < 0 ? -1 : keep_ready(fds, count, sets);
    free(fds);
    return ready;
}

int select(int end, fd_set *in, fd_set *out, fd_set *urgent, struct timeval *timeout) {
    if (!timeout) {
        return pselect(end, in, out, urgent, NULL, NULL);
    }
    struct timespec span = {timeout->tv_sec, timeout->tv_usec * MICROSECOND};
    int64_t deadline = after(&span);
    int ready = pselect(end, in, out, urgent, &span, NULL);
    struct timespec left = span_of(deadline > page()->now ? deadline - page()->now : 0);
    *timeout = (struct timeval){left.tv_sec, left.tv_nsec / MICROSECOND};
    return ready;
}

static int epoll_until(int epoll, struct epoll_event *events, int most, int64_t deadline, const sigset_t *mask) {
    for (;;) {
        sigset_t copy;
        int ready = WAIT(deadline, ANYTHING,
                         REAL(epoll_pwait)(epoll, events, most, limit.tv_sec ? -1 : 0, sparing_bell(mask, &copy)));
        int kept = 0;
        for (int i = 0; i < ready; i++) {
            if (!is_stand_in(events[i])) {
                events[kept++] = events[i];
            }
        }
        if (ready <= 0 || kept > 0) {
            return ready <= 0 ? ready : kept;
        }
    }
}

int epoll_wait(int epoll, struct epoll_event *events, int most, int timeout) {
    return epoll_until(epoll, events, most, after_milliseconds(timeout), NULL);
}

int epoll_pwait(int epoll, struct epoll_event *events, int most, int timeout, const sigset_t *mask) {
    return epoll_until(epoll, events, most, after_milliseconds(timeout), mask);
}

int epoll_pwait2(int epoll, struct epoll_event *events, int most, const struct timespec *span, const sigset_t *mask) {
    return epoll_until(epoll, events, most, after(span), mask);
}
