package org.meterwave.meters;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.WriteResult;

/**
 * Where a model has the objects that a meter acts on. Each is the first with its name and type, in any logical device.
 * What is null is absent from the model, and the meter does without it.
 */
final class Parts {
    private static final Data NUMBER = new Data.Float32(0);
    private static final Data WHOLE = new Data.Int(0);
    private static final Data POSITION = Data.BitString.of(2);

    final PowerFlags power;
    final Status event;
    final @Nullable Node serialNumber;

    final @Nullable Node switchControl;
    final Status controlPosition;
    final Status switchPosition;
    final Status switchMoves;
    final @Nullable Node loadLimit;
    final @Nullable Node loadControl;

    final @Nullable Node priceControl;
    final @Nullable Node realTimePrice;
    final @Nullable Node realTimePriceSet;
    final @Nullable Node priceInForce;
    final @Nullable Node peakPrice;
    final @Nullable Node offPeakPrice;
    final @Nullable Node peakStart;
    final @Nullable Node peakEnd;

    final @Nullable Node firmwareControl;
    final Status firmwareState;
    final @Nullable Node deviceVersion;
    final @Nullable Node plateVersion;

    private final IedModel model;

    Parts(IedModel model) {
        this.model = model;
        power = new PowerFlags(model, powerFlags("PwrDn"), powerFlags("PwrUp"));
        event = new Status(leaf("EvtGGIO1", "ST$IntIn1$stVal", WHOLE));
        serialNumber = leaf(ofClass("LPHD"), "DC$PhyNam$serNum", new Data.VisibleString("x".repeat(255)));

        switchControl = control(ofClass("CSWI"), "Pos", Data.Bool.TRUE);
        controlPosition = new Status(leaf(ofClass("CSWI"), "ST$Pos$stVal", POSITION));
        switchPosition = new Status(leaf(ofClass("XSWI"), "ST$Pos$stVal", POSITION));
        switchMoves = new Status(leaf(ofClass("XSWI"), "ST$OpCnt$stVal", new Data.Int(Integer.MAX_VALUE)));
        loadLimit = leaf("LimGAPC1", "SG$StrVal1$setMag$f", NUMBER);
        loadControl = control("DlcGGIO1", "SPCSO1", Data.Bool.TRUE);

        priceControl = control("PrcGGIO1", "AnOut1", Data.Structure.of(NUMBER));
        realTimePrice = leaf("PrcGGIO1", "MX$AnOut1$mxVal$f", NUMBER);
        realTimePriceSet = leaf("PrcGGIO1", "MX$AnOut1$t", Data.UtcTime.ZERO);
        priceInForce = leaf("PrcGGIO1", "MX$AnIn1$mag$f", NUMBER);
        peakPrice = leaf("TouGAPC1", "SG$PeakPrc$setMag$f", NUMBER);
        offPeakPrice = leaf("TouGAPC1", "SG$OffPeakPrc$setMag$f", NUMBER);
        peakStart = leaf("TouGAPC1", "SG$PeakStrHr$setVal", WHOLE);
        peakEnd = leaf("TouGAPC1", "SG$PeakEndHr$setVal", WHOLE);

        Data version = new Data.VisibleString("x".repeat(FirmwareImage.MAX_VERSION_LENGTH));
        firmwareControl = control("FwGGIO1", "SPCSO1", Data.Bool.TRUE);
        firmwareState = new Status(leaf("FwGGIO1", "ST$IntIn1$stVal", WHOLE));
        deviceVersion = leaf(ofClass("LPHD"), "DC$PhyNam$swRev", version);
        plateVersion = leaf("LLN0", "DC$NamPlt$swRev", version);
    }

    /** The pattern of the names of a class's logical nodes, with any prefix and instance. */
    static String ofClass(String logicalNodeClass) {
        return "\\w*" + logicalNodeClass + "\\d*";
    }

    private List<Status> powerFlags(String object) {
        return leaves(ofClass("LPHD"), "ST$" + object + "$stVal", Data.Bool.TRUE).stream()
                .map(Status::new)
                .toList();
    }

    /** The data object under CO that takes a value like the example. */
    private @Nullable Node control(String logicalNodes, String object, Data example) {
        Node value = leaf(logicalNodes, "CO$" + object + "$Oper$ctlVal", example);
        Node operate = value == null ? null : value.parent();
        return operate == null ? null : operate.parent();
    }

    private @Nullable Node leaf(String logicalNodes, String item, Data example) {
        List<Node> all = leaves(logicalNodes, item, example);
        return all.isEmpty() ? null : all.get(0);
    }

    private List<Node> leaves(String logicalNodes, String item, Data example) {
        List<Node> found = new ArrayList<>();
        Pattern names = Pattern.compile(logicalNodes);
        for (LogicalDevice device : model.devices()) {
            for (Node logicalNode : device.logicalNodes()) {
                Node node = device.variable(logicalNode.name() + "$" + item);
                if (node != null
                        && names.matcher(logicalNode.name()).matches()
                        && Values.check(node.type(), example) == WriteResult.SUCCESS) {
                    found.add(node);
                }
            }
        }
        return found;
    }
}
