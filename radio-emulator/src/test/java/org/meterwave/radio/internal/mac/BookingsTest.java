package org.meterwave.radio.internal.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BookingsTest {
    private final Bookings bookings = new Bookings();

    @Test
    void aBookingOutlastsTheRingsGrowthAndCannotBeMadeTwice() {
        bookings.advanceTo(250);
        bookings.book(250, 10, 0b01);
        bookings.book(255, 1000, 0b10);

        assertThat(bookings.union(250, 5)).isEqualTo(0b01);
        assertThat(bookings.get(259)).isEqualTo(0b11);
        assertThat(bookings.union(260, 5000)).isEqualTo(0b10);
        assertThat(bookings.get(1255)).isZero();
        assertThatThrownBy(() -> bookings.book(1254, 2, 0b10)).hasMessageContaining("booked twice");
    }

    /** A month has more subframes than an int can count. */
    @Test
    void whatLiesAMonthAheadIsFree() {
        bookings.book(0, 10, 1);

        assertThat(bookings.union(Duration.ofDays(30).toMillis(), 10)).isZero();
    }
}
