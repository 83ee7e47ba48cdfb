// A libFuzzer harness. TAWAMI_READER names the reader. It may refuse its input, but only in the way
// that its header states, and what it accepts must survive being saved, exported and painted.

#include "core/fit/camber_code.h"
#include "core/io/document_format.h"
#include "core/io/font/sheet_code.h"
#include "core/io/font_files.h"
#include "core/io/image/image_file.h"
#include "core/io/painting.h"
#include "core/io/points_file.h"
#include "core/io/solid_files.h"
#include "core/io/stroke_files.h"
#include "core/io/svg_format.h"
#include "core/io/svg_in_place.h"
#include "tests/support/random_edits.h"

#include <QBuffer>
#include <QGuiApplication>
#include <QImageReader>
#include <QRegularExpression>

#include <iostream>
#include <map>
#include <random>

namespace tawami::test {

namespace {

using Reader = void (*)(const QByteArray&);

void checkSaving(const Document& document) {
    const QByteArray bytes = toTawami(document);
    try {
        if (fromTawami(bytes) == document)
            return;
        std::cerr << "the document changes when it is saved\n";
    } catch (const std::exception& error) {
        std::cerr << "the saved document does not open: " << error.what() << '\n';
    }
    std::abort();
}

void use(const Document& document) {
    checkSaving(document);
    encodeDrawing("a.svg", document, {.isAnimated = true});
    toImage(document, 100 / length(document.page().size()));
}

/// The patcher proofreads its own result, and so only has to survive, and to leave a file alone.
void editInPlace(const QByteArray& bytes) {
    Document document = openSvg(bytes).drawing.document;
    QStringList notices;
    if (encodeInPlace(bytes.startsWith("\x1f\x8b") ? "a.svgz" : "a.svg", bytes, document,
                      notices) != bytes) {
        std::cerr << "the file changes without an edit\n";
        std::abort();
    }
    Random random(qHash(bytes));
    for (int edits = random.integer(1, 4); edits > 0; --edits)
        document = randomlyEdited(document, random);
    const QByteArray saved = encodeInPlace("a.svg", bytes, document, notices);
    try {
        fromSvg(saved);
    } catch (const FormatError& error) {
        std::cerr << "the saved file does not open: " << error.what() << '\n';
        std::abort();
    }
}

QByteArray styledBy(const QByteArray& sheet) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='90' height='90'><style><![CDATA[" +
           sheet +
           "]]></style><g id='a' class='b c'><rect width='50' height='40'/><circle r='9' "
           "lang='en'/>"
           "</g><text y='70'>fi<tspan class='b'>x</tspan></text></svg>";
}

void readImage(const QByteArray& bytes) {
    // Larger images only make Qt's decoders slow.
    constexpr int kMostMegabytes = 4;
    QBuffer buffer;
    buffer.setData(bytes);
    const ImageFile file(bytes);
    const QSize size = QImageReader(&buffer).size();
    if (4.0 * size.width() * size.height() < kMostMegabytes * 1e6)
        std::ignore = file.source(0);
}

Reader readerCalled(const std::string& name) {
    const Reader strokes = [](const QByteArray& bytes) {
        const std::vector<InkStroke> read = parseStrokes(bytes).strokes;
        use(strokesDocument(read, usualStrokeOptions(read)));
    };
    const std::map<std::string, Reader> readers{
        {"tawami", [](const QByteArray& bytes) { use(fromTawami(bytes)); }},
        {"svg", [](const QByteArray& bytes) { use(fromSvg(bytes).document); }},
        {"css", [](const QByteArray& bytes) { use(fromSvg(styledBy(bytes)).document); }},
        {"patch", editInPlace},
        {"image", readImage},
        {"csv", strokes},
        {"inkml", strokes},
        {"quickdraw", strokes},
        {"points", [](const QByteArray& bytes) { parsePoints(bytes); }},
        {"sections", [](const QByteArray& bytes) { parseSections(bytes); }},
        {"characters", [](const QByteArray& bytes) { parseCharacters(QString::fromUtf8(bytes)); }},
        {"sheetcode",
         [](const QByteArray& bytes) { font::parseSheetCode(QString::fromUtf8(bytes)); }},
        {"camber", [](const QByteArray& bytes) {
             fromCamberCode(std::vector<std::uint8_t>(bytes.begin(), bytes.end()));
         }}};
    return readers.at(name);
}

Reader chosenReader = nullptr;

} // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses these names.

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
    new QGuiApplication(*argc, *argv);
    chosenReader = readerCalled(qgetenv("TAWAMI_READER").toStdString());
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    try {
        blaming("input", [&] { chosenReader({data, static_cast<qsizetype>(size)}); });
    } catch (const FileError&) {
        return 0;
    }
    return 0;
}

extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t most);

/// Random bytes seldom leave a file well formed, so half of the changes only swap a number.
extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t most,
                                               unsigned seed) {
    static const QRegularExpression number(R"(-?\d+(\.\d+)?(e-?\d+)?)");
    static const QStringList awkward =
        QString("0 1 -1 2 0.5 1e-300 1e-14 1e-5 999 1e6 3e9 9e14 -9e14").split(' ');
    std::minstd_rand random(seed);
    QString text = QString::fromLatin1(data, static_cast<qsizetype>(size));
    const auto match = number.match(text, static_cast<qsizetype>(random() % (size + 1)));
    if (seed % 2 == 0 || !match.hasMatch())
        return LLVMFuzzerMutate(data, size, most);
    text.replace(match.capturedStart(), match.capturedLength(),
                 awkward[static_cast<qsizetype>(random() % awkward.size())]);
    return text.toLatin1().toStdString().copy(data, most);
}

// NOLINTEND(readability-identifier-naming)

} // namespace tawami::test
