#include "core/io/svg_in_place.h"

#include "core/io/detail/inflate.h"
#include "core/io/detail/text.h"
#include "core/io/detail/xml.h"
#include "core/io/files.h"
#include "core/io/stroke_files.h"
#include "core/io/svg/patch/patcher.h"
#include "core/io/svg/tree_reader.h"
#include "core/operations/shaping/warping.h"

#include <QRegularExpression>

namespace tawami {

namespace {

QByteArray unpackedSvg(const QByteArray& bytes) {
    return io_detail::isGzip(bytes) ? io_detail::inflated(bytes, io_detail::kUnpackedBytes) : bytes;
}

/// In the encoding of the `original`, or with a notice in UTF-8 if that is damaged.
QByteArray encodedLike(const QByteArray& original, QString text, QStringList& notices) {
    const QByteArray declared = io_detail::declaredEncoding(original);
    io_detail::TextEncoding encoding = io_detail::encodingOf(original, declared);
    // Plain ASCII passes for UTF-8, whatever it says of itself.
    const bool isAscii = std::ranges::all_of(original, [](char c) { return c > 0; });
    if (isAscii && !declared.isEmpty() && !declared.toLower().startsWith("utf"))
        encoding = {"US-ASCII"};
    if (encoding.encode(io_detail::decodeText(original, declared)) != original) {
        notices.append("some of its bytes are no characters in its encoding, so it is UTF-8 now");
        return text
            .replace(QRegularExpression(R"((<\?xml[^>]*encoding\s*=\s*["'])[\w-]+)"), "\\1UTF-8")
            .toUtf8();
    }
    if (encoding.name.startsWith("UTF"))
        return encoding.encode(text);
    // What the old text lacks, its encoding may lack too.
    const QList<uint> old = io_detail::decodeText(original, declared).toUcs4();
    const QSet<uint> known(old.begin(), old.end());
    QString safe;
    for (const char32_t code : text.toUcs4())
        safe += code < 128 || known.contains(code) ? QString::fromUcs4(&code, 1)
                                                   : QString("&#%1;").arg(uint{code});
    return encoding.encode(safe);
}

} // namespace

bool isSvgFile(const QByteArray& bytes) {
    return io_detail::isGzip(bytes) ||
           (io_detail::headOf(bytes).startsWith('<') && !isStrokeFile(bytes));
}

OpenedSvg openSvg(const QByteArray& bytes) {
    svg::Budget budget;
    svg::TreeReader reader(unpackedSvg(bytes), budget);
    Document document = reader.read();
    return {bytes, {std::move(document), reader.notices()}, reader.source().unexported()};
}

bool namesSvg(const QString& path) {
    return extensionOf(path) == "svg" || extensionOf(path) == "svgz";
}

QByteArray encodeInPlace(const QString& path, const QByteArray& original, const Document& edited,
                         QStringList& notices) {
    return blaming(path, [&] {
        const QByteArray before = unpackedSvg(original);
        const QString text = io_detail::decodeText(before, io_detail::declaredEncoding(before));
        const QString result =
            svg::patched(text, edited.warp().isBent() ? withWarpApplied(edited) : edited, notices);
        QByteArray after = result == text ? before : encodedLike(before, result, notices);
        if (extensionOf(path) != "svgz")
            return after;
        return result == text && io_detail::isGzip(original) ? original : io_detail::gzipped(after);
    });
}

QStringList beyondSvg(const Document& document) {
    QStringList names;
    const auto name = [&](bool holds, const char* words) {
        if (holds && !names.contains(words))
            names.append(words);
    };
    name(document.morph().source || document.morph().destination, "the morph");
    name(static_cast<bool>(document.solid().current), "the solid");
    name(!document.warp().rest.contours.empty(), "the warp's guides");
    for (const GroupEntry& entry : document.groups()) {
        name(static_cast<bool>(entry->trace), "a trace's image");
        name(static_cast<bool>(entry->symmetry), "symmetries");
    }
    for (const Item& item : document.items()) {
        name(item.hasPins(), "pins");
        name(std::holds_alternative<TraceSource>(item->source), "a trace's image");
        name(std::holds_alternative<StrokeSource>(item->source), "a pen's samples");
        name(item->glyph.has_value(), "the font");
        name(textOf(item.object()) != nullptr, "text that the Text tool can edit");
        name(static_cast<bool>(item->symmetry), "symmetries");
        name(std::holds_alternative<Metacircles>(item->shape), "metacircles");
        name(std::holds_alternative<SplinePath>(item->shape), "B-splines");
        name(!item.ink().contours.empty(), "strokes that vary in width or lie to one side");
    }
    return names;
}

} // namespace tawami
