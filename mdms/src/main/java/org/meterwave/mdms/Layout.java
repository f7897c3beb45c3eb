package org.meterwave.mdms;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;

/**
 * Where one meter keeps what the MDMS wants.
 *
 * @param device the logical device of the built-in meter's objects
 * @param polled what a poll reads
 * @param decoders how to store each of those
 * @param events its buffered reports, if it has any
 * @param ownProfile its load profile, if that is not where the built-in meter has it
 */
record Layout(
        String device,
        List<Reference> polled,
        List<Decoder> decoders,
        @Nullable Events events,
        @Nullable Profile ownProfile) {

    /**
     * The reports of one data set.
     *
     * @param instances the blocks that send them, in the order in which to try them
     */
    record Events(List<Instance> instances, EventSet members) {}

    /**
     * A buffered report control block.
     *
     * @param settings what to write before enabling it
     */
    record Instance(Reference block, ReportSettings settings) {}

    /**
     * A log of an energy register.
     *
     * @param log its name, as {@code LD/LN$name}
     * @param block its control block
     * @param register the MMS item that its entries hold
     * @param whPerCount what one step of the register is worth
     */
    record Profile(String log, Reference block, String register, double whPerCount) {}

    Reference at(String item) {
        return Reference.of(device, item);
    }

    Profile profile() {
        return ownProfile != null
                ? ownProfile
                : new Profile(
                        at(BuiltIn.LOAD_PROFILE).toMmsString(),
                        at(BuiltIn.LOAD_PROFILE_BLOCK),
                        BuiltIn.ACTIVE_ENERGY,
                        1);
    }

    /** The attribute that is true while the meter has no power. */
    Reference powerFlag() {
        Reference own = events == null ? null : events.members.powerFlag();
        return own != null ? own : at(BuiltIn.POWER_DOWN);
    }
}
