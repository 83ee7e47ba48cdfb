#include "core/io/svg/animation.h"

#include "core/io/svg/path_data.h"

#include <QStringList>

namespace tawami::svg {

namespace {

QString sixDigits(double value) {
    return QString::number(value, 'f', 6);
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

Tag flipBookPage(double start, double end, double total) {
    Tag page{"g", {{"display", start == 0 ? "inline" : "none"}}};
    page.add({"animate",
              {{"attributeName", "display"},
               {"values", "none;inline;none"},
               {"keyTimes", "0;" + sixDigits(start / total) + ';' + sixDigits(end / total)},
               {"calcMode", "discrete"},
               {"dur", formatNumber(total) + 's'},
               {"repeatCount", "indefinite"}}});
    return page;
}

} // namespace tawami::svg
