package org.meterwave.radio.traffic;

/** Keeps the account of one kind of message. */
@FunctionalInterface
public interface Flow {
    /** Opens the account of a message that is due now. */
    Message begin(Device device, int sizeBytes);

    /** Opens that of one which fell due earlier, and is told its delays since then. Internal. */
    default Message beginLate(Device device, int sizeBytes, long dueAt) {
        return begin(device, sizeBytes);
    }
}
