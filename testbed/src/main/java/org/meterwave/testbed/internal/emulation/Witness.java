package org.meterwave.testbed.internal.emulation;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import org.meterwave.mdms.MdmsListener;
import org.meterwave.radio.traffic.Flow;

/** Whoever keeps the books of an emulation. It watches the meters for itself. */
public interface Witness {
    /** The account in which synthetic traffic opens the messages of a flow. */
    Flow datagrams(String flow);

    /** Hears what the bundled MDMS intends. */
    MdmsListener mdmsListener();

    /** Opens the bundled MDMS's connections. */
    ChannelFactory<Channel> mdmsChannels();
}
