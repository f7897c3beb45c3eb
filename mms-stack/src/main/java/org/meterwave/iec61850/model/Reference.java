package org.meterwave.iec61850.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.Selector;
import org.meterwave.mms.data.Variable;

/**
 * Names data in a server: an object reference with its functional constraint, held as the MMS variable that it maps to
 * (IEC 61850-8-1, 7.3). {@code SM000001MET/MMXN1.Watt.mag.f[MX]} is {@code MMXN1$MX$Watt$mag$f} in the domain
 * {@code SM000001MET}.
 *
 * @param variable has a path only where the reference reaches into an array
 */
public record Reference(Variable variable) {
    private static final Pattern WHOLE = Pattern.compile("([^/\\s]+)/([^\\[\\s]+)\\s*(?:\\[(\\w+)])?");
    private static final Pattern STEP = Pattern.compile("([\\w-]+)(?:\\((\\d{1,9})\\))?");

    /**
     * Reads {@code LD/LN.DO.da[FC]}, {@code LD/LN$FC$DO$da} or {@code LD/LN.FC.DO.da}. An array element is written
     * {@code phsAHar(7)}. Only a whole logical node needs no functional constraint.
     *
     * @throws IllegalArgumentException if the text is none of these
     */
    public static Reference parse(String text) {
        Matcher whole = WHOLE.matcher(text.strip());
        if (!whole.matches()) {
            throw malformed(text, "it should look like DEVICE/MMXU1.TotW.mag.f[MX]");
        }
        List<String> steps = new ArrayList<>(List.of(whole.group(2).split("[.$]", -1)));
        if (whole.group(3) != null) {
            steps.add(1, whole.group(3).toUpperCase(Locale.ROOT));
        }
        if (steps.size() > 1 && Fc.find(steps.get(1)) == null) {
            throw malformed(text, "it needs a functional constraint at its end, such as [MX] or [ST]");
        }
        Reference reference = null;
        for (String step : steps) {
            Matcher parts = STEP.matcher(step);
            if (!parts.matches()) {
                throw malformed(text, "'" + step + "' is not a name");
            }
            reference = reference == null ? of(whole.group(1), parts.group(1)) : reference.child(parts.group(1));
            if (parts.group(2) != null) {
                reference = reference.element(Integer.parseInt(parts.group(2)));
            }
        }
        return requireNonNull(reference);
    }

    /** The MMS variable {@code item} of a logical device. */
    public static Reference of(String device, String item) {
        return new Reference(Variable.of(device, item));
    }

    private static IllegalArgumentException malformed(String text, String why) {
        return new IllegalArgumentException("'" + text + "' is not a reference: " + why);
    }

    /** The name of the logical device. */
    public String device() {
        return variable.name().domain();
    }

    /** Null for a whole logical node. */
    public @Nullable Fc fc() {
        String item = variable.name().item();
        int start = item.indexOf('$') + 1;
        int end = item.indexOf('$', start);
        return start == 0 ? null : Fc.find(item.substring(start, end < 0 ? item.length() : end));
    }

    /** The same data in another logical device. */
    public Reference in(String device) {
        return new Reference(new Variable(ObjectName.of(device, variable.name().item()), variable.path()));
    }

    /** The same object under another functional constraint. */
    public Reference under(Fc fc) {
        String[] steps = variable.name().item().split("\\$", 3);
        String item = steps[0] + '$' + fc + (steps.length > 2 ? '$' + steps[2] : "");
        return new Reference(new Variable(ObjectName.of(device(), item), variable.path()));
    }

    /** One level down. Below a logical node, that level is the functional constraint. */
    public Reference child(String name) {
        return variable.path().isEmpty()
                ? of(device(), variable.name().item() + '$' + name)
                : select(new Selector.Component(name));
    }

    /** An element of this array, counted from zero. */
    public Reference element(int index) {
        return select(new Selector.Index(index));
    }

    private Reference select(Selector step) {
        List<Selector> path = new ArrayList<>(variable.path());
        path.add(step);
        return new Reference(new Variable(variable.name(), path));
    }

    /** As reports and logs spell it: {@code LD/LN$FC$DO$da}. */
    public String toMmsString() {
        StringBuilder text = new StringBuilder(variable.name().toString());
        for (Selector step : variable.path()) {
            if (step instanceof Selector.Component component) {
                text.append('$').append(component.name());
            } else {
                text.append('(')
                        .append(step instanceof Selector.Index index ? Integer.toString(index.index()) : "...")
                        .append(')');
            }
        }
        return text.toString();
    }

    /** {@code LD/LN.DO.da[FC]}. */
    @Override
    public String toString() {
        String[] steps = toMmsString().split("\\$", 3);
        if (steps.length < 2) {
            return steps[0];
        }
        return steps[0] + (steps.length > 2 ? '.' + steps[2].replace('$', '.') : "") + '[' + steps[1] + ']';
    }
}
