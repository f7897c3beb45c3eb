package org.meterwave.meters;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Instant;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.iec61850.server.LogSource;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;
import org.meterwave.mms.file.FileStore;

/** Takes what clients ask of a meter to the part of it that answers. */
record Behaviour(Meter meter) implements IedApplication {
    @Override
    public @Nullable Data read(Ied ied, Node attribute, Instant now) {
        Sources sources = meter.type.sources;
        return sources.computes(attribute) ? sources.read(attribute, meter.snapshot(now)) : null;
    }

    @Override
    public Data initialValue(Ied ied, Node attribute) {
        // A meter starts with power. Were its file to say otherwise, its first last gasp would be no change.
        if (meter.type.parts.power.isDownFlag(attribute)) {
            return Data.Bool.FALSE;
        }
        Data value = attribute.initialValue();
        return value instanceof Data.UtcTime time
                        && time.seconds() == 0
                        && attribute.name().equals("t")
                ? meter.installed
                : value;
    }

    @Override
    public WriteResult vetWrite(Ied ied, Node attribute, Data value) {
        Parts parts = meter.type.parts;
        Node setting = attribute.under(Fc.SG);
        boolean valid = true;
        if (setting == null) {
            return WriteResult.SUCCESS;
        } else if (setting.equals(parts.peakStart) || setting.equals(parts.peakEnd)) {
            long hour = Values.integer(value, -1);
            valid = hour >= 0 && hour <= 24;
        } else if (value instanceof Data.Float32 number) {
            valid = Float.isFinite(number.value()) && (number.value() >= 0 || !setting.equals(parts.loadLimit));
        }
        return valid ? WriteResult.SUCCESS : DataAccessError.OBJECT_VALUE_INVALID;
    }

    @Override
    public AddCause vetControl(Ied ied, Node object, Command command) {
        Parts parts = meter.type.parts;
        if (object.equals(parts.switchControl)) {
            return ServiceSwitch.vet(meter, isOn(command));
        } else if (object.equals(parts.firmwareControl)) {
            return isOn(command) ? meter.firmware().vet() : AddCause.NOT_SUPPORTED;
        } else if (object.equals(parts.priceControl)
                && command.value() instanceof Data.Structure price
                && price.components().get(0) instanceof Data.Float32 number
                && !Float.isFinite(number.value())) {
            return AddCause.INCONSISTENT_PARAMETERS;
        }
        return AddCause.NONE;
    }

    @Override
    public CompletionStage<AddCause> operate(Ied ied, Node object, Command command) {
        Parts parts = meter.type.parts;
        if (object.equals(parts.switchControl)) {
            ServiceSwitch.move(meter, isOn(command));
            return completedFuture(AddCause.NONE);
        } else if (object.equals(parts.firmwareControl)) {
            meter.firmware().activate();
            return completedFuture(AddCause.NONE);
        } else if (object.equals(parts.loadControl)) {
            meter.household.setShed(isOn(command), meter.clock.trueTime());
            meter.loadChanged();
        } else if (object.equals(parts.priceControl)) {
            meter.priced = true;
        }
        return IedApplication.super.operate(ied, object, command);
    }

    @Override
    public void settingsChanged(Ied ied, LogicalDevice device) {
        meter.loadChanged();
    }

    @Override
    public @Nullable LogSource log(Ied ied, String log) {
        return LoadProfile.of(meter, log);
    }

    @Override
    public FileStore files(Ied ied) {
        return meter.firmware().files;
    }

    @Override
    public boolean hasFiles(Ied ied) {
        return true;
    }

    private static boolean isOn(Command command) {
        return command.value().equals(Data.Bool.TRUE);
    }
}
