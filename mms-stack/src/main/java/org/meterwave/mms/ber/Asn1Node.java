package org.meterwave.mms.ber;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1BitString;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1External;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.BERTags;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DLExternal;
import org.bouncycastle.asn1.DLSequence;
import org.bouncycastle.asn1.DLSet;
import org.bouncycastle.asn1.DLTaggedObject;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;

/**
 * An element of an association PDU, parsed or built with Bouncy Castle. Tags are written as for {@link BerReader}, but
 * only those of one byte. Faults are {@link BerException}s.
 */
public final class Asn1Node {
    public static final int INTEGER = 0x02;
    public static final int OBJECT_IDENTIFIER = 0x06;
    public static final int EXTERNAL = 0x28;
    public static final int SEQUENCE = 0x30;
    public static final int SET = 0x31;

    private static final int CLASS = 0xC0;
    private static final int NUMBER = 0x1F;

    private final ASN1Primitive value;

    private Asn1Node(ASN1Encodable value) {
        this.value = value.toASN1Primitive();
    }

    public static Asn1Node parse(Data.OctetString encoding) {
        if (encoding.length() == 0) {
            throw new BerException("the PDU is missing");
        }
        return guarded(() -> new Asn1Node(ASN1Primitive.fromByteArray(encoding.bytes())));
    }

    /** A SEQUENCE, a SET, or a constructed element with a tag. Null children, being optional, are left out. */
    public static Asn1Node of(int tag, @Nullable Asn1Node... children) {
        ASN1EncodableVector all = new ASN1EncodableVector(children.length);
        for (Asn1Node child : children) {
            if (child != null) {
                all.add(child.value);
            }
        }
        return tagged(tag, tag == SET ? new DLSet(all) : new DLSequence(all));
    }

    /** An EXTERNAL that holds one value of a presentation context. */
    public static Asn1Node external(int context, Asn1Node content) {
        return new Asn1Node(new DLExternal(null, new ASN1Integer(context), null, 0, content.value));
    }

    public static Asn1Node integer(int tag, long value) {
        return tagged(tag, new ASN1Integer(value));
    }

    public static Asn1Node identifier(int tag, String dotted) {
        return tagged(tag, new ASN1ObjectIdentifier(dotted));
    }

    /** Throws an {@link IllegalArgumentException} unless a setting is an object identifier. */
    public static void checkIdentifier(String dotted) {
        if (ASN1ObjectIdentifier.tryFromID(dotted) == null) {
            throw new IllegalArgumentException("'" + dotted + "' is not an object identifier, such as 1.0.9506.2.3");
        }
    }

    /** An octet string, or null if it is empty. */
    public static @Nullable Asn1Node octetsIfAny(int tag, Data.OctetString octets) {
        return octets.length() == 0 ? null : tagged(tag, new DEROctetString(octets.bytes()));
    }

    public static Asn1Node bits(int tag, Data.BitString bits) {
        return tagged(tag, new DERBitString(bits.bytes(), -bits.length() & 7));
    }

    private static Asn1Node tagged(int tag, ASN1Encodable base) {
        return new Asn1Node((tag & CLASS) == 0 ? base : new DLTaggedObject(false, tag & CLASS, tag & NUMBER, base));
    }

    /** The encoding, with minimal definite lengths. */
    public Data.OctetString encode() {
        return guarded(() -> new Data.OctetString(value.getEncoded(ASN1Encoding.DL)));
    }

    public boolean is(int tag) {
        return switch (tag) {
            case INTEGER -> value instanceof ASN1Integer;
            case OBJECT_IDENTIFIER -> value instanceof ASN1ObjectIdentifier;
            case EXTERNAL -> value instanceof ASN1External;
            case SEQUENCE -> value instanceof ASN1Sequence;
            case SET -> value instanceof ASN1Set;
            default -> value instanceof ASN1TaggedObject tagged && tagged.hasTag(tag & CLASS, tag & NUMBER);
        };
    }

    /** This element, which has to have the tag. */
    public Asn1Node expect(int tag) {
        if (!is(tag)) {
            throw new BerException("expected tag %02X".formatted(tag));
        }
        return this;
    }

    /** What is inside. Those of an EXTERNAL are its indirect reference, if it has one, and its value in a [0]. */
    public List<Asn1Node> children() {
        return guarded(() -> {
            Stream<ASN1Encodable> all;
            if (value instanceof ASN1External external) {
                ASN1Encodable content = new DLTaggedObject(
                        false, external.getEncoding(), new DLSequence(external.getExternalContent()));
                all = Stream.of(external.getIndirectReference(), content).filter(Objects::nonNull);
            } else if (value instanceof ASN1Set set) {
                all = Arrays.stream(set.toArray());
            } else {
                all = Arrays.stream(((ASN1Sequence) base(BERTags.SEQUENCE)).toArray());
            }
            return all.map(Asn1Node::new).toList();
        });
    }

    /** The first child with this tag. */
    public Optional<Asn1Node> find(int tag) {
        return children().stream().filter(child -> child.is(tag)).findFirst();
    }

    public Asn1Node get(int tag) {
        return find(tag).orElseThrow(() -> new BerException("tag %02X is missing".formatted(tag)));
    }

    /** The one child of an explicit tag. */
    public Asn1Node content() {
        List<Asn1Node> children = children();
        if (children.size() != 1) {
            throw new BerException("an explicit tag around " + children.size() + " elements");
        }
        return children.get(0);
    }

    public int asInt() {
        return guarded(() -> ((ASN1Integer) base(BERTags.INTEGER)).intValueExact());
    }

    public String asIdentifier() {
        return guarded(() -> ((ASN1ObjectIdentifier) base(BERTags.OBJECT_IDENTIFIER)).getId());
    }

    public Data.OctetString asOctets() {
        return guarded(() -> new Data.OctetString(((ASN1OctetString) base(BERTags.OCTET_STRING)).getOctets()));
    }

    public Data.BitString asBits() {
        return guarded(() -> {
            ASN1BitString bits = (ASN1BitString) base(BERTags.BIT_STRING);
            return new Data.BitString(bits.getBytes(), Byte.SIZE * bits.getBytesLength() - bits.getPadBits());
        });
    }

    private ASN1Primitive base(int universalTag) {
        return value instanceof ASN1TaggedObject tagged ? tagged.getBaseUniversal(false, universalTag) : value;
    }

    /** Bouncy Castle reports bad input with half a dozen kinds of exception. */
    private static <T> T guarded(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new BerException(String.valueOf(e.getMessage()));
        }
    }
}
