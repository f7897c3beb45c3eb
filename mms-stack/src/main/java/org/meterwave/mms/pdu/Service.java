package org.meterwave.mms.pdu;

/** The MMS services that IEC 61850-8-1 uses. */
public enum Service {
    /** {@link Status}: whether the server works. */
    STATUS(0),
    /** {@link GetNameList}: the directory services. */
    GET_NAME_LIST(1),
    /** {@link Identify}: vendor, model and revision. */
    IDENTIFY(2),
    /** {@link Read}: GetDataValues, GetDataSetValues and Select. */
    READ(4),
    /** {@link Write}: SetDataValues, SetDataSetValues and the other controls. */
    WRITE(5),
    /** {@link GetVariableAccessAttributes}: GetDataDefinition. */
    GET_VARIABLE_ACCESS_ATTRIBUTES(6),
    /** {@link DefineNamedVariableList}: CreateDataSet. */
    DEFINE_NAMED_VARIABLE_LIST(11),
    /** {@link GetNamedVariableListAttributes}: GetDataSetDirectory. */
    GET_NAMED_VARIABLE_LIST_ATTRIBUTES(12),
    /** {@link DeleteNamedVariableList}: DeleteDataSet. */
    DELETE_NAMED_VARIABLE_LIST(13),
    /** {@link ObtainFile}: SetFile. */
    OBTAIN_FILE(46),
    /** {@link ReadJournal}: QueryLogByTime and QueryLogAfter. */
    READ_JOURNAL(65),
    /** {@link FileOpen}: the start of GetFile. */
    FILE_OPEN(72),
    /** {@link FileRead}: each part of GetFile. */
    FILE_READ(73),
    /** {@link FileClose}: the end of GetFile. */
    FILE_CLOSE(74),
    /** {@link FileDelete}: DeleteFile. */
    FILE_DELETE(76),
    /** {@link FileDirectory}: GetFileAttributeValues. */
    FILE_DIRECTORY(77),
    /** {@link InformationReport}: Report and CommandTermination. */
    INFORMATION_REPORT(79),
    /** {@link Pdu.ConcludeRequest}: Release. */
    CONCLUDE(83),
    /** {@link FileRename}, for which IEC 61850 has no service of its own. */
    FILE_RENAME(75);

    private final int number;

    Service(int number) {
        this.number = number;
    }

    /** Its bit among the services that a peer advertises, and for a confirmed service also the number of its tag. */
    public int number() {
        return number;
    }
}
