package org.meterwave.iec61850.model;

import org.meterwave.mms.data.Data;

/**
 * A sampled value control block (IEC 61850-7-2, clause 19). A server describes it, but sends no samples.
 *
 * @param options the {@code OptFlds}
 * @param sampleMode the unit of the rate: 0 for samples a period, 1 for samples a second, 2 for seconds a sample
 * @param samplesPerMessage the {@code noASDU}
 */
public record SampledValueControl(
        String name,
        Fc fc,
        String id,
        String dataSet,
        long configRevision,
        Address address,
        int sampleRate,
        Data.BitString options,
        int sampleMode,
        int samplesPerMessage)
        implements StreamControl {}
