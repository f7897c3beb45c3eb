package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meterwave.iec61850.model.Definition;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.data.WriteResult;
import org.meterwave.mms.pdu.ServiceError;
import org.meterwave.mms.pdu.Write;

/**
 * One MMS Write: SetDataValues, SetDataSetValues, the writing of control blocks, and the controls. Each variable is
 * written whole or not at all, and all plain data of the request changes at once.
 */
final class WriteService {
    private static final Set<Fc> WRITABLE = EnumSet.of(Fc.SP, Fc.SV, Fc.CF, Fc.DC, Fc.SE, Fc.BL);
    private static final Set<String> CONTROL_SERVICES = Set.of("Oper", "SBOw", "Cancel");

    private final Session session;
    private final Ied ied;
    private final Update update;
    private final List<Node> written = new ArrayList<>();

    WriteService(Session session) {
        this.session = session;
        ied = session.ied();
        update = new Update(ied.model());
    }

    Write.Response write(Write.Request request) throws Refusal {
        List<Data> values = request.values();
        List<WriteResult> results = new ArrayList<>();
        if (request.access() instanceof VariableAccess.NamedList list) {
            List<Node> members = DataSetService.require(session, list.name()).members();
            checkCount(members, values);
            members.forEach(member -> results.add(write(member, values.get(results.size()))));
        } else {
            List<Variable> variables = ((VariableAccess.Variables) request.access()).variables();
            checkCount(variables, values);
            variables.forEach(variable -> results.add(write(variable, values.get(results.size()))));
        }
        if (!written.isEmpty()) {
            ied.apply(update);
            written.forEach(node -> ied.application().written(ied, node));
        }
        return new Write.Response(results);
    }

    private static void checkCount(List<?> targets, List<Data> values) throws Refusal {
        if (targets.size() != values.size()) {
            throw new Refusal(ServiceError.TYPE_INCONSISTENT);
        }
    }

    private WriteResult write(Variable variable, Data value) {
        Node node = ied.find(variable.name(), variable.path());
        if (node != null) {
            return write(node, value);
        }
        Slice slice = Slice.of(ied, variable);
        if (slice == null) {
            return DataAccessError.OBJECT_NON_EXISTENT;
        }
        return value instanceof Data.Array array
                        && array.elements().size() == slice.elements().size()
                ? writeData(slice.elements(), array.elements())
                : DataAccessError.TYPE_INCONSISTENT;
    }

    private WriteResult write(Node node, Data value) {
        boolean control = node.fc() == Fc.CO && !node.isLeaf() && CONTROL_SERVICES.contains(node.name());
        if (!control && (!node.isLeaf() || Blocks.blockOf(node) == null)) {
            WriteResult result = writeData(List.of(node), List.of(value));
            Tracking.data(ied, node, result);
            return result;
        }
        Node block = requireNonNull(node.parent());
        WriteResult result = Values.check(node.type(), value);
        if (result == WriteResult.SUCCESS) {
            result = ied.blocks().get(block).write(session, node.name(), value);
        }
        if (!control) {
            Tracking.written(ied, block, node.name(), value, result);
        }
        return result;
    }

    private WriteResult writeData(List<Node> nodes, List<Data> values) {
        Map<Node, Data> leaves = new LinkedHashMap<>();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            WriteResult fits = WRITABLE.contains(node.fc())
                    ? Values.check(node.type(), values.get(i))
                    : DataAccessError.OBJECT_ACCESS_DENIED;
            if (fits != WriteResult.SUCCESS) {
                return fits;
            }
            node.split(values.get(i), (leaf, value) -> leaves.put(leaf, normalised(leaf, value)));
        }
        for (Map.Entry<Node, Data> leaf : leaves.entrySet()) {
            WriteResult verdict = vet(leaf.getKey(), leaf.getValue());
            if (verdict != WriteResult.SUCCESS) {
                return verdict;
            }
        }
        if (SettingGroups.holds(nodes.get(0))) {
            leaves.forEach(ied.blocks().settings(nodes.get(0).device())::edit);
        } else {
            update.values.putAll(leaves);
            written.addAll(nodes);
        }
        return WriteResult.SUCCESS;
    }

    /** Bit strings arrive shortened or padded, and are kept at their type's length. */
    private static Data normalised(Node leaf, Data value) {
        if (value instanceof Data.BitString bits && leaf.type() instanceof TypeSpec.BitString type) {
            int length = Math.abs(type.size());
            return new Data.BitString(Arrays.copyOf(bits.bytes(), (length + 7) / 8), length);
        }
        return value;
    }

    private WriteResult vet(Node leaf, Data value) {
        Definition.Basic definition = leaf.definition();
        // Which services an object has depends on its control model, so that cannot change.
        if (definition.readOnly() || (leaf.name().equals("ctlModel") && !value.equals(ied.get(leaf)))) {
            return DataAccessError.OBJECT_ACCESS_DENIED;
        }
        if (!isListed(leaf, value)) {
            return DataAccessError.OBJECT_VALUE_INVALID;
        }
        WriteResult editable =
                SettingGroups.holds(leaf) ? ied.blocks().settings(leaf.device()).mayEdit(session) : WriteResult.SUCCESS;
        return editable != WriteResult.SUCCESS ? editable : ied.application().vetWrite(ied, leaf, value);
    }

    /** False if the node is enumerated, and the value is none of those that it may take. */
    static boolean isListed(Node node, Data value) {
        Map<Long, String> names = node.isLeaf() ? node.definition().enumeration() : Map.of();
        return names.isEmpty() || names.containsKey(Values.integer(value, Long.MIN_VALUE));
    }
}
