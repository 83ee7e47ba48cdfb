#include "core/io/formats.h"

#include "core/io/files.h"

#include <QDir>

namespace tawami {

namespace {

std::vector<FileFormat> formatsWhere(Holds FileFormat::* use, Holds contents) {
    using enum FormatId;
    using enum Holds;
    std::vector<FileFormat> formats{
        {Tawami, "Tawami document", {"tawami"}, Document, Document | Drawing},
        {Svg, "SVG", {"svg", "svgz"}, Drawing | Replay | Morph, Drawing},
        {Png, "PNG", {"png"}, Drawing | Morph, Image},
        {Pdf, "PDF", {"pdf"}, Drawing | BlankSheet, Nothing},
        {Gif, "GIF", {"gif"}, Morph, Image},
        {Lottie, "Lottie", {"json"}, Morph, Nothing},
        {Apng, "Animated PNG", {"apng"}, Morph, Nothing},
        {Mp4, "MP4 video", {"mp4"}, Morph, Nothing},
        {WebM, "WebM video", {"webm"}, Morph, Nothing},
        {ProRes, "ProRes video", {"mov"}, Morph, Nothing},
        {TrueType, "TrueType", {"ttf"}, Font, Nothing},
        {Woff2, "WOFF2", {"woff2"}, Font, Nothing},
        {Ufo, "UFO", {"ufo"}, Font, Nothing},
        {Stl, "STL", {"stl"}, Mesh, Nothing},
        {Obj, "OBJ", {"obj"}, Mesh, Nothing},
        {Csv, "Table", {"csv", "tsv", "txt"}, Points, Points | PenStrokes},
        {ReadOnly, "Pen file", {"inkml", "json", "ndjson"}, Nothing, PenStrokes},
        {ReadOnly, "Photograph", {"jpg", "jpeg", "tif", "tiff", "webp"}, Nothing, Image},
        {ReadOnly, "Bitmap", {"bmp", "pbm", "pgm", "ppm", "pnm"}, Nothing, Image}};
    std::erase_if(formats, [&](const FileFormat& format) {
        return (static_cast<unsigned>(format.*use) & static_cast<unsigned>(contents)) == 0;
    });
    return formats;
}

std::optional<FormatId> formatNamed(const QString& path, Holds contents) {
    for (const FileFormat& format : formatsFor(contents)) {
        // The name of a format that is a folder may end in a slash.
        if (format.extensions[0] ==
            extensionOf(format.id == FormatId::Ufo ? QDir::cleanPath(path) : path))
            return format.id;
    }
    return std::nullopt;
}

} // namespace

std::vector<FileFormat> formatsFor(Holds contents) {
    return formatsWhere(&FileFormat::whenWritten, contents);
}

QString extensionsFor(Holds contents) {
    QStringList names;
    for (const FileFormat& format : formatsFor(contents))
        names.append('.' + format.extensions[0]);
    const QString last = names.takeLast();
    return names.isEmpty() ? last : names.join(", ") + " or " + last;
}

FormatId formatOf(const QString& path, Holds contents) {
    if (const auto format = formatNamed(path, contents))
        return *format;
    throw FileError(path, "the name must end in " + extensionsFor(contents));
}

bool namesFormatFor(const QString& path, Holds contents) {
    return formatNamed(path, contents).has_value();
}

QString patternsFor(Holds contents) {
    QStringList extensions;
    for (const FileFormat& format : formatsWhere(&FileFormat::whenRead, contents))
        extensions += format.extensions;
    return "*." + extensions.join(" *.");
}

} // namespace tawami
