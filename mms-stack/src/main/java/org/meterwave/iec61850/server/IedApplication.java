package org.meterwave.iec61850.server;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Instant;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.WriteResult;
import org.meterwave.mms.file.FileStore;

/**
 * What a device does behind its model. Every method runs on the device's event loop, and must not block. One
 * application may serve many devices.
 */
public interface IedApplication {
    /** A device that only stores values, and whose status follows its controls. */
    IedApplication PASSIVE = new IedApplication() {};

    /**
     * Computes a value when it is read, reported or logged.
     *
     * @param now the same for all attributes of one request or report, so that they can agree with each other
     * @return a value of the attribute's type, or null for the stored one
     */
    default @Nullable Data read(Ied ied, Node attribute, Instant now) {
        return null;
    }

    /** What an attribute holds until it is first given a value. Internal: not part of the library's API. */
    default Data initialValue(Ied ied, Node attribute) {
        return attribute.initialValue();
    }

    /** Decides whether a client may give an attribute a value, which is known to be of the right type. */
    default WriteResult vetWrite(Ied ied, Node attribute, Data value) {
        return WriteResult.SUCCESS;
    }

    /** A client has written this attribute or structure. Settings in groups go to {@link #settingsChanged} instead. */
    default void written(Ied ied, Node node) {}

    /**
     * Decides whether a command may go ahead. It is asked on selection with a value, and again before operating.
     *
     * @param object the data object, under {@link Fc#CO}
     * @return {@link AddCause#NONE}, or why not
     */
    default AddCause vetControl(Ied ied, Node object, Command command) {
        return AddCause.NONE;
    }

    /**
     * Carries out a command. By default the object's {@code stVal} or {@code mxVal} takes the command's value.
     *
     * @return completes, on any thread, with {@link AddCause#NONE} or with what went wrong
     */
    default CompletionStage<AddCause> operate(Ied ied, Node object, Command command) {
        ied.update(update -> ControlStatus.follow(update, object, command.value(), ied.now()));
        return completedFuture(AddCause.NONE);
    }

    /** The settings in force have changed: another group was activated, or an edit of the active one confirmed. */
    default void settingsChanged(Ied ied, LogicalDevice device) {}

    /**
     * Supplies a log's entries on demand.
     *
     * @param log such as {@code MET/LLN0$LoadProfile}
     * @return null to have the log's control blocks fill it
     */
    default @Nullable LogSource log(Ied ied, String log) {
        return null;
    }

    /** The device's files, or null if it offers no file services. */
    default @Nullable FileStore files(Ied ied) {
        return null;
    }

    /** Whether {@link #files} has a store. Override it to put off making the store until a client uses it. */
    default boolean hasFiles(Ied ied) {
        return files(ied) != null;
    }
}
