#include "core/io/font/sheet_code.h"

#include "core/font/glyph.h"
#include "core/raster/filters.h"

#include <QStringList>

#include <ZXing/BitMatrix.h>
#include <ZXing/MultiFormatWriter.h>
#include <ZXing/ReadBarcode.h>

// A macro of ZXing's, which would hide our class in the rest of the folder.
#undef FormatError

namespace tawami::font {

namespace {

constexpr const char* kCodeHeading = "TAWAMI";

QString hexCode(char32_t character) {
    return QString::number(character, 16).toUpper();
}

/// Nothing unless each is a character that a glyph can have.
std::optional<std::u32string> charactersIn(const QStringList& codes) {
    std::u32string characters;
    for (const QString& code : codes)
        characters += static_cast<char32_t>(code.toUInt(nullptr, 16));
    return std::ranges::all_of(characters, canBeGlyph) && characters.size() <= kLongestLigature
               ? std::optional(characters)
               : std::nullopt;
}

} // namespace

QString toText(const SheetCode& code) {
    QStringList words{kCodeHeading, QString("%1/%2").arg(code.page).arg(code.pageCount)};
    for (std::size_t first = 0; first < code.texts.size();) {
        const std::u32string& text = code.texts[first];
        std::size_t end = first + 1;
        while (text.size() == 1 && end < code.texts.size() &&
               code.texts[end] == std::u32string{static_cast<char32_t>(text[0] + end - first)})
            ++end;
        QStringList parts;
        for (const char32_t character : text)
            parts.append(hexCode(character));
        words.append(parts.join('+') +
                     (end > first + 1 ? '-' + hexCode(code.texts[end - 1][0]) : QString()));
        first = end;
    }
    return words.join(' ');
}

std::optional<SheetCode> parseSheetCode(const QString& text) {
    constexpr std::size_t kMostBoxes = 1000;
    const QStringList words = text.split(' ');
    SheetCode code{words.value(1).section('/', 0, 0).toInt(),
                   words.value(1).section('/', 1).toInt()};
    if (words.first() != kCodeHeading || code.page < 1 || code.page > code.pageCount ||
        code.pageCount > static_cast<int>(kMostBoxes))
        return std::nullopt;
    for (const QString& word : words.mid(2)) {
        const bool isRange = word.contains('-');
        const auto characters = charactersIn(word.split(isRange ? '-' : '+'));
        if (!characters || (isRange && characters->back() < characters->front()) ||
            code.texts.size() + (isRange ? characters->back() - characters->front() : 0) >
                kMostBoxes)
            return std::nullopt;
        if (!isRange)
            code.texts.push_back(*characters);
        for (char32_t character = characters->front(); isRange && character <= characters->back();
             ++character) {
            if (!canBeGlyph(character))
                return std::nullopt;
            code.texts.push_back({character});
        }
    }
    return code;
}

Mask modulesOf(const SheetCode& code) {
    // ZXing's number for level M, which survives a crease or a stray stroke.
    constexpr int kErrorCorrection = 4;
    const ZXing::BitMatrix matrix = ZXing::MultiFormatWriter(ZXing::BarcodeFormat::QRCode)
                                        .setMargin(0)
                                        .setEccLevel(kErrorCorrection)
                                        .encode(toText(code).toStdString(), 0, 0);
    Mask modules(matrix.width(), matrix.height());
    forEachPixel(modules, [&](Pixel at) { modules[at] = matrix.get(at.x, at.y) ? 1 : 0; });
    return modules;
}

std::optional<FoundCode> findSheetCode(const GreyImage& image) {
    constexpr double kQuarterTurn = 90;
#if __has_include(<ZXing/ReaderOptions.h>)
    ZXing::ReaderOptions hints;
#else
    ZXing::DecodeHints hints;
#endif
    hints.setFormats(ZXing::BarcodeFormat::QRCode).setTryHarder(true).setTryDownscale(true);
    for (const ZXing::Result& result : ZXing::ReadBarcodes(
             {image.values().data(), image.width(), image.height(), ZXing::ImageFormat::Lum},
             hints)) {
        if (auto code = parseSheetCode(QString::fromStdString(result.text())))
            return FoundCode{
                std::move(*code),
                static_cast<int>(std::lround(result.orientation() / kQuarterTurn) + 4) % 4};
    }
    return std::nullopt;
}

} // namespace tawami::font
