#pragma once

#include <QStringList>

#include <vector>

namespace tawami {

enum class FormatId : unsigned char {
    Tawami,
    Svg,
    Png,
    Pdf,
    Gif,
    Lottie,
    Apng,
    Mp4,
    WebM,
    ProRes,
    TrueType,
    Woff2,
    Ufo,
    Stl,
    Obj,
    Csv,
    ReadOnly
};

/// What a file can hold.
enum class Holds : unsigned short {
    Nothing = 0,
    /// Everything, to be worked on later.
    Document = 1U << 0U,
    Drawing = 1U << 1U,
    /// Strokes that draw themselves.
    Replay = 1U << 2U,
    Morph = 1U << 3U,
    Font = 1U << 4U,
    BlankSheet = 1U << 5U,
    Mesh = 1U << 6U,
    Points = 1U << 7U,
    Image = 1U << 8U,
    PenStrokes = 1U << 9U,
};

constexpr Holds operator|(Holds a, Holds b) {
    return static_cast<Holds>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

struct FileFormat {
    FormatId id;
    QString name;
    /// The usual one first.
    QStringList extensions;
    Holds whenWritten;
    Holds whenRead;
};

/// Those that can be written with any of this.
std::vector<FileFormat> formatsFor(Holds contents);

/// Such as ".svg, .png or .pdf".
QString extensionsFor(Holds contents);

/// The one of those that the path names, in any letter case. Throws FileError if it is none.
FormatId formatOf(const QString& path, Holds contents);

/// Whether it names one.
bool namesFormatFor(const QString& path, Holds contents);

/// Such as "*.png *.jpg", for the files from which any of this can be read. The readers themselves
/// go by a file's contents.
QString patternsFor(Holds contents);

} // namespace tawami
