#include "core/base/parallel.h"
#include "core/font/outlines.h"
#include "core/geometry/bounds.h"
#include "core/io/font/coverage_bits.h"
#include "core/io/font/layout_tables.h"
#include "core/io/font/table.h"
#include "core/io/font/writers.h"

#include <QFile>
#include <QtEndian>

#include <unistd.h>
#include <woff2/encode.h>

#include <bit>
#include <map>

// The tables' fields are in the order of the OpenType specification.

namespace tawami::font {

namespace {

constexpr qint64 kVersionOne = 0x10000;

qint64 whole(double value) {
    return std::isfinite(value) ? std::llround(value) : 0;
}

struct GlyphRecord {
    Table data;
    Rect box;
    qint64 points = 0;
    qint64 contours = 0;
};

/// Returns the coordinate's bits of the point's flag, as they are for x.
int appendDelta(Table& coordinates, qint64 delta) {
    constexpr int kShort = 0x02;
    constexpr int kSameOrPositive = 0x10;
    if (delta == 0)
        return kSameOrPositive;
    if (std::abs(delta) > 255) {
        coordinates.words({delta});
        return 0;
    }
    coordinates.bytes({std::abs(delta)});
    return kShort | (delta > 0 ? kSameOrPositive : 0);
}

GlyphRecord recordOf(const FontGlyph& glyph) {
    constexpr qint64 kMostPoints = 32'000;
    GlyphRecord record;
    Table ends;
    Table flags;
    Table xs;
    Table ys;
    Vec2 last;
    for (const std::vector<TrueTypePoint>& contour : trueTypeContours(glyph.outline)) {
        for (const auto& [position, isOnCurve] : contour) {
            const Vec2 delta = position - std::exchange(last, position);
            flags.bytes({int{isOnCurve} | appendDelta(xs, whole(delta.x)) |
                         appendDelta(ys, whole(delta.y)) << 1});
            record.box.include(position);
        }
        record.points += std::ssize(contour);
        ++record.contours;
        ends.words({record.points - 1});
    }
    if (record.points > kMostPoints)
        throw FormatError(QString("the glyph %1 has too many points for TrueType")
                              .arg(glyphName(glyph.character)));
    if (const auto [min, max] = record.box; record.contours > 0)
        record.data.words({record.contours, whole(min.x), whole(min.y), whole(max.x), whole(max.y)})
            .raw(ends.data())
            .words({0})
            .raw(flags.data())
            .raw(xs.data())
            .raw(ys.data())
            .pad();
    return record;
}

/// Consecutive characters, which have consecutive glyphs.
struct Run {
    qint64 first = 0;
    qint64 last = 0;
    qint64 glyph = 0;
};

/// The three fields that help a binary search of `count` entries of `size` bytes.
Table searchHints(qint64 count, qint64 size) {
    const auto power = static_cast<qint64>(std::bit_floor(static_cast<quint64>(count)));
    return Table().words(
        {power * size, std::countr_zero(static_cast<quint64>(power)), (count - power) * size});
}

Table basicPlaneMap(std::vector<Run> runs) {
    // The format's length has sixteen bits. What does not fit is still in the full map.
    constexpr std::size_t kMostRuns = 8000;
    std::erase_if(runs, [](const Run& run) { return run.first > 0xffff; });
    runs.resize(std::min(runs.size(), kMostRuns));
    runs.push_back({0xffff, 0xffff, 0});
    Table starts;
    Table deltas;
    Table map;
    map.words({4, 16 + 8 * std::ssize(runs), 0, 2 * std::ssize(runs)})
        .raw(searchHints(std::ssize(runs), 2).data());
    for (const Run& run : runs) {
        map.words({run.last});
        starts.words({run.first});
        deltas.words({run.glyph - run.first});
    }
    return map.words({0})
        .raw(starts.data())
        .raw(deltas.data())
        .raw(QByteArray(2 * std::ssize(runs), '\0'));
}

Table characterMap(const Font& font) {
    std::vector<Run> runs;
    for (qint64 i = 1; i < std::ssize(font.glyphs); ++i) {
        const qint64 character = font.glyphs[i].character;
        if (runs.empty() || runs.back().last + 1 != character)
            runs.push_back({character, character, i});
        runs.back().last = character;
    }
    const Table basic = basicPlaneMap(runs);
    constexpr qint64 kHeader = 4 + 4 * 8;
    Table map;
    map.words({0, 4});
    // For Unicode's platform and for Windows: the basic plane, and all planes.
    for (const auto& [platform, basicEncoding, fullEncoding] : {std::array{0, 3, 4}, {3, 1, 10}})
        map.words({platform, basicEncoding})
            .longs({kHeader})
            .words({platform, fullEncoding})
            .longs({kHeader + basic.size()});
    map.raw(basic.data()).words({12, 0}).longs({16 + 12 * std::ssize(runs), 0, std::ssize(runs)});
    for (const Run& run : runs)
        map.longs({run.first, run.last, run.glyph});
    return map;
}

Table names(const Font& font) {
    constexpr qint64 kEnglish = 0x409;
    const QStringList texts{
        familyName(font),     styleName(font),
        postScriptName(font), familyName(font) + (font.style == FontStyle::Bold ? " Bold" : ""),
        "Version 1.000",      postScriptName(font)};
    Table table;
    Table storage;
    table.words({0, texts.size(), 6 + 12 * texts.size()});
    for (qsizetype i = 0; i < texts.size(); ++i) {
        table.words({3, 1, kEnglish, i + 1, 2 * texts[i].size(), storage.size()});
        for (const QChar unit : texts[i])
            storage.words({unit.unicode()});
    }
    return table.raw(storage.data());
}

Table windowsMetrics(const Font& font) {
    constexpr qint64 kBold = 0x20;
    constexpr qint64 kRegular = 0x40;
    constexpr qint64 kUseTypoMetrics = 0x80;
    const bool isBold = font.style == FontStyle::Bold;
    double advances = 0;
    // Windows cuts off whatever reaches beyond its own ascent and descent.
    Rect line{{0, -1.0 * font.descent}, {0, 1.0 * font.ascent}};
    for (std::size_t number = 0; number < font.glyphCount(); ++number) {
        advances += font.glyph(number).advance;
        line.include(bounds(font.glyph(number).outline).roundedOut());
    }
    const std::array<std::uint32_t, 4> blocks = unicodeRangeBits(font);
    return Table()
        // The version, the mean width, the weight, a normal width, and no limit on embedding.
        .words(
            {4, whole(advances / static_cast<double>(font.glyphCount())), isBold ? 700 : 400, 5, 0})
        // Subscripts, superscripts, the strikeout line, and no class or PANOSE number.
        .words({650, 600, 0, 75, 650, 600, 0, 350, 50, whole(0.55 * font.heights.small), 0, 0, 0, 0,
                0, 0})
        .longs({blocks[0], blocks[1], blocks[2], blocks[3]})
        .raw("NONE")
        .words({(isBold ? kBold : kRegular) | kUseTypoMetrics, U' ',
                std::min<qint64>(font.glyphs.back().character, 0xffff)})
        .words({font.ascent, -font.descent, 0, whole(line.max.y), whole(-line.min.y)})
        .longs({codePageBits(font), 0})
        .words({whole(font.heights.small), whole(font.heights.capital), 0, U' ', kLongestLigature});
}

quint32 checksumOf(const QByteArray& padded) {
    quint32 sum = 0;
    for (qsizetype i = 0; i < padded.size(); i += 4)
        sum += qFromBigEndian<quint32>(padded.constData() + i);
    return sum;
}

QByteArray fontFile(const std::map<QByteArray, Table>& tables) {
    constexpr quint32 kWholeFileSum = 0xb1b0afba;
    constexpr qint64 kAdjustmentInHead = 8;
    const qint64 count = std::ssize(tables);
    Table file;
    Table body;
    file.longs({kVersionOne}).words({count}).raw(searchHints(count, 16).data());
    qint64 head = 0;
    for (const auto& [tag, table] : tables) {
        const qint64 offset = 12 + 16 * count + body.size();
        const QByteArray padded = Table(table).pad().data();
        head = tag == "head" ? offset : head;
        file.raw(tag).longs({checksumOf(padded), offset, table.size()});
        body.raw(padded);
    }
    QByteArray bytes = file.raw(body.data()).data();
    qToBigEndian<quint32>(kWholeFileSum - checksumOf(bytes),
                          bytes.data() + head + kAdjustmentInHead);
    return bytes;
}

} // namespace

QByteArray toTrueType(const Font& font) {
    // The start of 1970. A fixed date keeps the bytes the same on every run.
    constexpr qint64 kDate = 2'082'844'800;
    constexpr qint64 kHeadMagic = 0x5f0f3cf5;
    std::vector<GlyphRecord> records(font.glyphCount());
    parallelFor(records.size(), [&](std::size_t i) { records[i] = recordOf(font.glyph(i)); });

    std::map<QByteArray, Table> tables{
        {"OS/2", windowsMetrics(font)}, {"cmap", characterMap(font)}, {"name", names(font)}};
    Rect all;
    double leastRightBearing = kInfinity;
    int widestAdvance = 0;
    for (std::size_t i = 0; i < records.size(); ++i) {
        tables["loca"].longs({tables["glyf"].size()});
        tables["glyf"].raw(records[i].data.data());
        tables["hmtx"].words({font.glyph(i).advance, whole(records[i].box.min.x)});
        all.include(records[i].box);
        widestAdvance = std::max(widestAdvance, font.glyph(i).advance);
        leastRightBearing =
            std::min(leastRightBearing, font.glyph(i).advance - records[i].box.max.x);
    }
    const auto most = [&](qint64 GlyphRecord::* field) {
        return std::ranges::max(records, {}, field).*field;
    };
    tables["loca"].longs({tables["glyf"].size()});
    tables["head"]
        .longs({kVersionOne, kVersionOne, 0, kHeadMagic})
        .words({3, kUnitsPerEm})
        .longs({0, kDate, 0, kDate})
        .words({whole(all.min.x), whole(all.min.y), whole(all.max.x), whole(all.max.y),
                font.style == FontStyle::Bold ? 1 : 0, 8, 2, 1, 0});
    tables["hhea"]
        .longs({kVersionOne})
        .words({font.ascent, -font.descent, 0, widestAdvance})
        .words({whole(all.min.x), whole(leastRightBearing), whole(all.max.x), 1, 0, 0, 0, 0, 0, 0,
                0, std::ssize(records)});
    tables["maxp"]
        .longs({kVersionOne})
        .words({std::ssize(records), most(&GlyphRecord::points), most(&GlyphRecord::contours), 0, 0,
                1, 0, 0, 0, 0, 1, 0, 0, 0});
    // No glyph names, and an underline.
    tables["post"].longs({3 * kVersionOne, 0}).words({-120, 50}).longs({0, 0, 0, 0, 0});
    // Smooth at every size, since there are no hints.
    tables["gasp"].words({1, 1, 0xffff, 0x0a});
    // The instructions that turn on dropout control, which keeps thin strokes whole.
    tables["prep"].bytes({0xb8, 0x01, 0xff, 0x85, 0xb0, 0x04, 0x8d});
    if (auto positioning = positioningTable(font))
        tables["GPOS"] = std::move(*positioning);
    if (auto substitution = substitutionTable(font))
        tables["GSUB"] = std::move(*substitution);
    return fontFile(tables);
}

namespace {

/// Debian's WOFF2 encoder prints its sizes on standard error, and cannot be told not to.
class MutedErrors {
public:
    MutedErrors() : m_saved(dup(STDERR_FILENO)) {
        if (QFile nowhere("/dev/null"); m_saved >= 0 && nowhere.open(QIODevice::WriteOnly))
            dup2(nowhere.handle(), STDERR_FILENO);
    }
    Q_DISABLE_COPY_MOVE(MutedErrors)
    ~MutedErrors() {
        dup2(m_saved, STDERR_FILENO);
        close(m_saved);
    }

private:
    int m_saved;
};

} // namespace

QByteArray toWoff2(const Font& font) {
    // The highest, 11, takes ten times as long to save a twentieth.
    constexpr int kBrotliQuality = 9;
    const std::string plain = toTrueType(font).toStdString();
    const std::vector<std::uint8_t> bytes(plain.begin(), plain.end());
    std::size_t size = woff2::MaxWOFF2CompressedSize(bytes.data(), bytes.size());
    std::vector<std::uint8_t> packed(size);
    woff2::WOFF2Params settings;
    settings.brotli_quality = kBrotliQuality;
    const MutedErrors muted;
    if (!woff2::ConvertTTFToWOFF2(bytes.data(), bytes.size(), packed.data(), &size, settings))
        throw FormatError("the font could not be compressed");
    return QByteArrayView(packed).first(static_cast<qsizetype>(size)).toByteArray();
}

} // namespace tawami::font
