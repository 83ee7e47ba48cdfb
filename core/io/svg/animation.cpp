#include "core/io/svg/animation.h"

#include "core/io/svg/path_data.h"
#include "core/io/svg/writer.h"

#include <QStringList>

#include <numeric>

namespace tawami::svg {

namespace {

QString sixDigits(double value) {
    return QString::number(value, 'f', 6);
}

/// A group that shows from `start` to `end` of `total` seconds.
Tag flipBookPage(double start, double end, double total, bool loops, bool isLast) {
    Tag page{"g", {{"display", start == 0 ? "inline" : "none"}}};
    page.add({"animate",
              {{"attributeName", "display"},
               {"values", isLast ? "none;inline;inline" : "none;inline;none"},
               {"keyTimes", "0;" + sixDigits(start / total) + ';' + sixDigits(end / total)},
               {"calcMode", "discrete"},
               {"dur", formatNumber(total) + 's'},
               {loops ? "repeatCount" : "fill", loops ? "indefinite" : "freeze"}}});
    return page;
}

} // namespace

void addGrowth(Tag& path, const Pace& pace) {
    // Well under a frame apart, so that the speed between them is as good as constant.
    constexpr double kShortestInterval = 0.004;
    const double duration = pace.back().time - pace.front().time;
    path.set("pathLength", 1);
    hideUntil(path, pace.front().time);
    if (duration < kShortestInterval || pace.back().length <= 0)
        return;

    QStringList times;
    QStringList dashes;
    double last = -kInfinity;
    for (const PacePoint& point : pace) {
        if (point.time < last + kShortestInterval && &point != &pace.back())
            continue;
        last = point.time;
        times.append(sixDigits((point.time - pace.front().time) / duration));
        dashes.append(QString::number(point.length / pace.back().length, 'f', 5) + " 2");
    }
    path.add({"animate",
              {{"attributeName", "stroke-dasharray"},
               {"begin", sixDigits(pace.front().time) + 's'},
               {"dur", sixDigits(duration) + 's'},
               {"keyTimes", times.join(';')},
               {"values", dashes.join(';')}}});
}

void hideUntil(Tag& tag, double seconds) {
    if (seconds > 0)
        tag.add({"set",
                 {{"attributeName", "visibility"},
                  {"to", "hidden"},
                  {"dur", sixDigits(seconds) + 's'}}});
}

QByteArray flipBook(std::span<const double> seconds,
                    const std::function<Document(std::size_t)>& frameAt, bool loops) {
    const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
    Writer writer;
    Document frame;
    std::vector<Tag> pages;
    double time = 0;
    for (std::size_t i = 0; i < seconds.size(); ++i) {
        frame = frameAt(i);
        Tag& page = pages.emplace_back(
            flipBookPage(time, time + seconds[i], total, loops, i + 1 == seconds.size()));
        std::ranges::move(writer.write(frame), std::back_inserter(page.children));
        time += seconds[i];
    }
    return writer.finish(frame, std::move(pages));
}

} // namespace tawami::svg
