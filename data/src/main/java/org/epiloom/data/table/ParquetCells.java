package org.epiloom.data.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.HexFormat;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.epiloom.api.option.InvalidInputException;

/** Adds a Parquet column's values to a row by their type: numbers as stored numbers, and dates as ISO dates. */
final class ParquetCells extends PrimitiveConverter {
    private static final int MOST_DECIMALS = 30;

    private final ParquetColumn column;
    private final SchemaElement type;
    private final LogicalType logical;
    private final Row row;

    ParquetCells(ParquetColumn column, Row row) {
        this.column = column;
        this.row = row;
        type = column.type();
        logical = type.isSetLogicalType() ? type.logicalType : new LogicalType();
    }

    @Override
    public void addBoolean(boolean value) {
        row.add(Boolean.toString(value));
    }

    @Override
    public void addInt(int value) {
        addLong(isUnsigned() ? Integer.toUnsignedLong(value) : value);
    }

    @Override
    public void addLong(long value) {
        ConvertedType older = type.converted_type;
        if (logical.isSetDATE() || older == ConvertedType.DATE) {
            row.add(LocalDate.ofEpochDay(value).toString());
        } else if (logical.isSetTIMESTAMP()) {
            addMoment(Duration.of(value, unit(logical.getTIMESTAMP().unit)), logical.getTIMESTAMP().isAdjustedToUTC);
        } else if (older == ConvertedType.TIMESTAMP_MILLIS || older == ConvertedType.TIMESTAMP_MICROS) {
            boolean millis = older == ConvertedType.TIMESTAMP_MILLIS;
            addMoment(Duration.of(value, millis ? ChronoUnit.MILLIS : ChronoUnit.MICROS), true);
        } else if (logical.isSetTIME()) {
            row.add(LocalTime.MIDNIGHT.plus(value, unit(logical.getTIME().unit)).toString());
        } else if (isDecimal()) {
            addDecimal(BigDecimal.valueOf(value, scale()));
        } else {
            row.addNumber(isUnsigned() ? Long.toUnsignedString(value) : Long.toString(value));
        }
    }

    @Override
    public void addFloat(float value) {
        // Widened, the float 0.1 would be 0.10000000149011612.
        addDouble(Double.parseDouble(Float.toString(value)));
    }

    @Override
    public void addDouble(double value) {
        if (Double.isFinite(value)) {
            addDecimal(BigDecimal.valueOf(value));
        } else {
            row.add(Double.isNaN(value) ? "" : Double.toString(value));
        }
    }

    @Override
    public void addBinary(Binary value) {
        if (value.length() > Row.LONGEST_CELL) {
            throw new InvalidInputException(row.position(row.size()), "this cell is beyond the limit of 1 MB");
        }
        if (type.type == Type.INT96) {
            ByteBuffer parts = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
            long nanos = parts.getLong();
            long day = parts.getInt() - LocalDate.EPOCH.getLong(JulianFields.JULIAN_DAY);
            addMoment(Duration.ofDays(day).plusNanos(nanos), true);
        } else if (isDecimal()) {
            addDecimal(new BigDecimal(new BigInteger(value.getBytes()), scale()));
        } else if (logical.isSetFLOAT16()) {
            addFloat(halfPrecision(
                    value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort()));
        } else if (logical.isSetUUID()) {
            row.add(HexFormat.of().formatHex(value.getBytes()));
        } else {
            row.add(value.toStringUsingUTF8());
        }
    }

    /** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static float halfPrecision(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        float size = Math.scalb((float) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        if (exponent == 0x1f) {
            size = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
        }
        return bits < 0 ? -size : size;
    }

    private void addMoment(Duration sinceEpoch, boolean isInstant) {
        LocalDateTime moment =
                LocalDateTime.ofInstant(Instant.EPOCH.plus(sinceEpoch), isInstant ? column.zone() : ZoneOffset.UTC);
        boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
        row.add(midnight ? moment.toLocalDate().toString() : moment.toString());
    }

    private void addDecimal(BigDecimal value) {
        BigDecimal number = value.stripTrailingZeros();
        row.addNumber(Math.abs(number.scale()) < MOST_DECIMALS ? number.toPlainString() : number.toString());
    }

    private boolean isDecimal() {
        return logical.isSetDECIMAL() || type.converted_type == ConvertedType.DECIMAL;
    }

    private int scale() {
        return logical.isSetDECIMAL() ? logical.getDECIMAL().scale : type.scale;
    }

    private boolean isUnsigned() {
        return logical.isSetINTEGER()
                ? !logical.getINTEGER().isSigned
                : type.converted_type == ConvertedType.UINT_32 || type.converted_type == ConvertedType.UINT_64;
    }

    private static ChronoUnit unit(TimeUnit unit) {
        if (unit.isSetMILLIS()) {
            return ChronoUnit.MILLIS;
        }
        return unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }
}
