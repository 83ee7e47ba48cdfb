#include "core/io/stroke_files.h"

#include "core/io/detail/inflate.h"
#include "core/io/detail/text.h"
#include "core/io/ink/readers.h"
#include "core/io/json/field.h"
#include "core/numeric/statistics.h"
#include "core/operations/sources/replay.h"

#include <QRegularExpression>

namespace tawami {

namespace {

/// Pressure comes on any scale, and a column that never varies says nothing.
void normalisePressure(std::vector<InkStroke>& strokes) {
    double least = kInfinity;
    double most = 0;
    for (const InkStroke& stroke : strokes) {
        for (const PenSample& sample : stroke.pen.samples) {
            least = stroke.pen.hasPressure ? std::min(least, sample.pressure) : least;
            most = stroke.pen.hasPressure ? std::max(most, sample.pressure) : most;
        }
    }
    for (InkStroke& stroke : strokes) {
        stroke.pen.hasPressure = stroke.pen.hasPressure && least < most;
        for (PenSample& sample : stroke.pen.samples)
            sample.pressure =
                stroke.pen.hasPressure ? std::max(sample.pressure, 0.0) / std::max(most, 1.0) : 1;
    }
}

/// Strokes with no times, or whose clocks each start afresh, are put one after another.
void sequenceStrokes(std::vector<InkStroke>& strokes) {
    constexpr double kUsualLift = 0.3;
    constexpr double kCalendarTime = 1e7;
    const double origin = strokes.front().pen.samples.front().time;
    double shift = std::abs(origin) > kCalendarTime ? -origin : 0;
    std::optional<TimeSpan> previous;
    for (InkStroke& stroke : strokes) {
        PenStroke& pen = stroke.pen;
        const std::vector<double> times = orderedTimes(pen, 0);
        if (previous && (!pen.hasTimes || times.front() + shift <= previous->start))
            shift = previous->end + kUsualLift - times.front();
        for (std::size_t i = 0; i < times.size(); ++i)
            pen.samples[i].time = (pen.hasTimes ? pen.samples[i].time : times[i]) + shift;
        previous = TimeSpan{times.front() + shift, times.back() + shift};
    }
}

QStringList doubtsAboutTimes(const std::vector<InkStroke>& strokes) {
    constexpr double kSlowestInterval = 0.9;
    constexpr double kFastestInterval = 5e-5;
    std::vector<double> intervals;
    double longestLift = 0;
    for (std::size_t s = 0; s < strokes.size(); ++s) {
        const std::vector<PenSample>& samples = strokes[s].pen.samples;
        for (std::size_t i = 1; i < samples.size(); ++i) {
            if (samples[i].time > samples[i - 1].time)
                intervals.push_back(samples[i].time - samples[i - 1].time);
        }
        if (s > 0)
            longestLift = std::max(longestLift,
                                   samples.front().time - strokes[s - 1].pen.samples.back().time);
    }
    const double usual = quantile(std::move(intervals), 0.5);
    if (usual > kSlowestInterval || (usual > 0 && usual < kFastestInterval)) {
        return {
            QString(
                "the samples are %1 seconds apart, which is implausible for a pen; if the times "
                "are in another unit, "
                "such as milliseconds, name it in the header, as in \"t (ms)\", or use --time-unit")
                .arg(usual, 0, 'g', 3)};
    }
    if (longestLift > Replay::kLongestLift)
        return {QString("the pen is lifted for up to %1 seconds; replay shortens such breaks")
                    .arg(longestLift, 0, 'f', 0)};
    return {};
}

} // namespace

bool isStrokeFile(const QByteArray& bytes) {
    static const QRegularExpression inkRoot(R"(<(\w+:)?ink[\s>])");
    const QString head = io_detail::headOf(bytes);
    if (head.startsWith('<'))
        return head.contains(inkRoot);
    if (head.startsWith('{'))
        return !head.contains("\"tawami\"", Qt::CaseInsensitive) && !head.contains("\"objects\"") &&
               !bytes.contains("\"tawami\"");
    return !head.contains(QChar(0)) && !io_detail::isGzip(bytes);
}

LoadedStrokes parseStrokes(const QByteArray& bytes, std::optional<TimeUnit> timeUnit) {
    static const QRegularExpression jsonStart(R"(^(\{|\[\s*[\[\]{"\d-]))");
    const QString head = io_detail::headOf(bytes);
    json::refuseComment(head);
    LoadedStrokes loaded = head.startsWith('<')       ? ink::readInkMl(bytes)
                           : head.contains(jsonStart) ? ink::readStrokeJson(bytes)
                                                      : ink::readStrokeTable(bytes, timeUnit);
    std::erase_if(loaded.strokes,
                  [](const InkStroke& stroke) { return stroke.pen.samples.empty(); });
    if (loaded.strokes.empty())
        throw FormatError("there are no strokes in the file");
    normalisePressure(loaded.strokes);
    sequenceStrokes(loaded.strokes);
    loaded.notices += doubtsAboutTimes(loaded.strokes);
    if (const double extent = extentOf(loaded.strokes); extent > 0 && extent < 2)
        loaded.notices.append("the coordinates are read as pixels, and span less than two; scale "
                              "the strokes up to see them");
    return loaded;
}

} // namespace tawami
