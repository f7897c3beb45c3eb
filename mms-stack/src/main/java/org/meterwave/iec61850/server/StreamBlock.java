package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.StreamControl;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;

/** A control block that is just as the model says, and is never enabled: that of sampled values. GOOSE builds on it. */
class StreamBlock extends Block {
    final @Nullable DataSet dataSet;

    StreamBlock(Ied ied, Node node, StreamControl control) {
        super(ied, node);
        dataSet = DataSet.configured(node.device(), control.dataSet());
    }

    @Override
    Data read(String field) {
        return field.equals("DatSet")
                ? new Data.VisibleString(dataSet == null ? "" : dataSet.reference(ied))
                : requireNonNull(node.child(field)).initialValue();
    }

    @Override
    WriteResult write(Session session, String field, Data value) {
        return field.equals("SvEna") && !isTrue(value) ? WriteResult.SUCCESS : DataAccessError.OBJECT_ACCESS_DENIED;
    }
}
