package org.meterwave.iec61850.goose;

/**
 * What every message of one control block says about where it comes from.
 *
 * @param controlBlock the {@code gocbRef}, such as {@code METER1MET/LLN0$GO$Alarms}, by which subscribers know it
 * @param id the {@code goID}
 * @param dataSet such as {@code METER1MET/LLN0$Events}
 * @param configRevision counts the changes to the data set's members
 * @param appId the {@code APPID}, 0 to 65535
 */
public record GooseSource(String controlBlock, String id, String dataSet, long configRevision, int appId) {
    public GooseSource {
        if (configRevision >>> Integer.SIZE != 0 || appId >>> Short.SIZE != 0) {
            throw new IllegalArgumentException(
                    "a revision has 32 bits and an APPID 16, so not " + configRevision + " and " + appId);
        }
    }
}
