package org.meterwave.mms.data;

/** What writing one variable gave: {@link #SUCCESS}, or why it failed. */
public sealed interface WriteResult permits WriteResult.Success, DataAccessError {
    /** The value was written. */
    WriteResult SUCCESS = Success.SUCCESS;

    /** The type of {@link WriteResult#SUCCESS}. */
    enum Success implements WriteResult {
        /** The only instance. */
        SUCCESS
    }
}
