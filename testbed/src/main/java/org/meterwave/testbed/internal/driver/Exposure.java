package org.meterwave.testbed.internal.driver;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.meterwave.settings.SettingException;

/** Which real address each meter listens on. */
public sealed interface Exposure {
    /** A free loopback port for each meter. */
    Exposure FREE_PORTS = new PortEach(InetAddress.getLoopbackAddress(), 0);

    /** The address for the meter with an index; port 0 leaves the choice to the system. */
    InetSocketAddress addressOf(int meter);

    /** One address, with ports that count up from the first, or free ones if that is 0. */
    record PortEach(InetAddress host, int firstPort) implements Exposure {
        @Override
        public InetSocketAddress addressOf(int meter) {
            int port = firstPort == 0 ? 0 : firstPort + meter;
            SettingException.require(port <= 0xFFFF, "--first-port", "leaves ports for only " + meter + " meters");
            return new InetSocketAddress(host, port);
        }
    }

    /** One port, on loopback addresses from 127.1.0.1 up. None ends in 0 or 255, which some clients refuse. */
    record AddressEach(int port) implements Exposure {
        private static final int PER_BLOCK = 254;

        @Override
        public InetSocketAddress addressOf(int meter) {
            int block = meter / PER_BLOCK;
            byte[] address = {127, (byte) (1 + block / 256), (byte) block, (byte) (1 + meter % PER_BLOCK)};
            try {
                return new InetSocketAddress(Inet4Address.getByAddress(address), port);
            } catch (UnknownHostException e) {
                throw new AssertionError("four bytes are an address", e);
            }
        }
    }
}
