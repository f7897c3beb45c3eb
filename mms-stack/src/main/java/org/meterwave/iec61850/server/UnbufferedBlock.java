package org.meterwave.iec61850.server;

import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.ReportControl;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.WriteResult;

/** A URCB: it reports only while it is enabled, and a reservation ends with its association. */
final class UnbufferedBlock extends ReportBlock {
    private @Nullable Session reservedBy;

    /** Whose own data set the block refers to, if it does. */
    private @Nullable Session dataSetOwner;

    UnbufferedBlock(Ied ied, Node node, ReportControl control) {
        super(ied, node, control);
    }

    @Override
    boolean reservedAgainst(Session session) {
        return session.isKeptOutBy(reservedBy != null ? reservedBy : dataSetOwner);
    }

    @Override
    boolean reservedBy(Session session) {
        return session.equals(reservedBy);
    }

    @Override
    Data.OctetString reserver() {
        return reservedBy == null ? Data.OctetString.EMPTY : reservedBy.host();
    }

    @Override
    Data readOwn(String field) {
        return Data.Bool.of(access.assigned() || reservedBy != null || dataSetOwner != null || enabled());
    }

    @Override
    WriteResult configure(Session session, String field, Data value) {
        if (field.equals("Resv")) {
            reservedBy = isTrue(value) ? session : null;
            return WriteResult.SUCCESS;
        }
        WriteResult result = settings.write(session, field, value, false);
        dataSetOwner = settings.dataSet != null && settings.dataSet.device() == null ? session : null;
        return result;
    }

    @Override
    boolean keepsIntegrity() {
        return enabled();
    }

    @Override
    void onEnabledChanged() {
        purge();
    }

    @Override
    void onClosed(Session session) {
        super.onClosed(session);
        if (session.equals(reservedBy)) {
            reservedBy = null;
        }
        if (session.equals(dataSetOwner)) {
            dataSetOwner = null;
            settings.use(null);
        }
    }
}
