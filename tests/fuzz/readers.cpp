// A libFuzzer harness. TAWAMI_READER names the reader. It may refuse its input, but only in the way
// that its header states, and what it accepts must survive being saved.

#include "core/fit/camber_code.h"
#include "core/io/document_format.h"
#include "core/io/font_files.h"
#include "core/io/points_file.h"
#include "core/io/solid_files.h"
#include "core/io/stroke_files.h"
#include "core/io/svg_format.h"

#include <QGuiApplication>

#include <iostream>
#include <map>

namespace tawami::test {

namespace {

using Reader = void (*)(const QByteArray&);

void checkSaving(const Document& document) {
    try {
        if (fromTawami(toTawami(document)) == document)
            return;
        std::cerr << "the document changes when it is saved\n";
    } catch (const std::exception& error) {
        std::cerr << "the saved document does not open: " << error.what() << '\n';
    }
    std::abort();
}

Reader readerCalled(const std::string& name) {
    const Reader strokes = [](const QByteArray& bytes) { parseStrokes(bytes); };
    const std::map<std::string, Reader> readers{
        {"tawami", [](const QByteArray& bytes) { checkSaving(fromTawami(bytes)); }},
        {"svg", [](const QByteArray& bytes) { checkSaving(fromSvg(bytes).document); }},
        {"csv", strokes},
        {"inkml", strokes},
        {"quickdraw", strokes},
        {"points", [](const QByteArray& bytes) { parsePoints(bytes); }},
        {"sections", [](const QByteArray& bytes) { parseSections(bytes); }},
        {"characters", [](const QByteArray& bytes) { parseCharacters(QString::fromUtf8(bytes)); }},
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

// NOLINTEND(readability-identifier-naming)

} // namespace tawami::test
