#pragma once

#include "core/io/errors.h"
#include "core/operations/sources/strokes.h"

#include <QStringList>

namespace tawami {

enum class TimeUnit : unsigned char { Seconds, Milliseconds, Microseconds, Nanoseconds };

struct LoadedStrokes {
    /// At least one.
    std::vector<InkStroke> strokes;
    QStringList notices;
};

/// Whether the bytes are meant as strokes: anything but a Tawami document, an SVG or binary data.
bool isStrokeFile(const QByteArray& bytes);

/// Reads CSV or TSV, InkML, or the JSON of signature_pad, perfect-freehand or Quick, Draw!, told
/// apart by their contents. `timeUnit` overrides a table's header. Calendar times are counted from
/// the first sample. Throws FormatError.
LoadedStrokes parseStrokes(const QByteArray& bytes, std::optional<TimeUnit> timeUnit = {});

} // namespace tawami
