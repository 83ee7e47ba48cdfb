#include "core/io/svg/timeline.h"

#include "core/io/svg/path_data.h"

namespace tawami::svg {

namespace {

QString splineOf(const EasingCurve& easing) {
    constexpr double kPrecision = 1e3;
    if (easing == EasingCurve{})
        return "0 0 1 1";
    QStringList numbers;
    // SMIL has no overshoot, but the keys stand wherever a step turns back.
    for (const double value : {easing.first.x, easing.first.y, easing.second.x, easing.second.y})
        numbers.append(
            shortNumber(std::round(kPrecision * std::clamp(value, 0.0, 1.0)) / kPrecision));
    return numbers.join(' ');
}

} // namespace

QString shortNumber(double value) {
    constexpr double kPrecision = 1e4;
    const QString digits = formatNumber(std::round(kPrecision * value) / kPrecision);
    return digits.startsWith("0.") ? digits.mid(1) : digits;
}

Timeline::Timeline(const KeyedShape& shape, const Playback& playback)
    : m_shape(shape), m_playback(playback), m_returns(playback.repeat == Repeat::ThereAndBack),
      m_seconds(2 * restOf(playback) + (m_returns ? 2 : 1) * playback.seconds) {
    const std::vector<KeyedShape::Key>& keys = shape.keys;
    if (keys.empty())
        return;
    for (std::size_t key = 0; key < keys.size(); ++key)
        m_stops.push_back({cycleTimeOf(keys[key].time, false), key, keys[key].easing});
    for (std::size_t key = keys.size(); m_returns && key-- > 0;)
        m_stops.push_back({cycleTimeOf(keys[key].time, true), key,
                           key > 0 && keys[key - 1].easing != EasingCurve{}
                               ? reversed(keys[key - 1].easing)
                               : EasingCurve{}});
    if (m_stops.front().time > 0)
        m_stops.insert(m_stops.begin(), {0, 0});
    if (m_stops.back().time < 1)
        m_stops.push_back({1, m_stops.back().key});
}

void Timeline::animate(Tag& tag, const QString& name, const ValueOf& valueOf,
                       const QString& usual) const {
    const QStringList values = valuesBy(valueOf);
    if (values.first() != usual)
        tag.set(name, values.first());
    if (values.count(values.first()) < values.size())
        tag.add(animation("animate", name, values));
}

void Timeline::transform(Tag& gradient, const QString& type, const ValueOf& valueOf) const {
    const bool isFirst = std::ranges::count(gradient.children, "animateTransform", &Tag::name) == 0;
    gradient.add(animation("animateTransform", "gradientTransform", valuesBy(valueOf)))
        .set("type", type)
        .set("additive", isFirst ? "replace" : "sum");
}

void Timeline::limit(Tag& tag) const {
    QStringList values{m_shape.from > 0 ? "none" : "inline"};
    QStringList times{"0"};
    const auto toggleAt = [&](double time, bool isOnWayBack) {
        if (time > 0 && time < 1 && (m_returns || !isOnWayBack)) {
            values.append(values.last() == "none" ? "inline" : "none");
            times.append(shortNumber(cycleTimeOf(time, isOnWayBack)));
        }
    };
    toggleAt(m_shape.from, false);
    toggleAt(m_shape.to, false);
    toggleAt(m_shape.to, true);
    toggleAt(m_shape.from, true);
    if (values.size() == 1)
        return;
    tag.set("display", values.first());
    repeat(tag.add({"animate",
                    {{"attributeName", "display"},
                     {"calcMode", "discrete"},
                     {"values", values.join(';')},
                     {"keyTimes", times.join(';')}}}));
}

double Timeline::cycleTimeOf(double time, bool isOnWayBack) const {
    const double seconds = time * m_playback.seconds;
    return isOnWayBack ? 1 - seconds / m_seconds : (restOf(m_playback) + seconds) / m_seconds;
}

QStringList Timeline::valuesBy(const ValueOf& valueOf) const {
    QStringList byKey;
    std::ranges::transform(m_shape.keys, std::back_inserter(byKey), valueOf);
    QStringList values;
    for (const Stop& stop : m_stops)
        values.append(byKey[static_cast<qsizetype>(stop.key)]);
    return values;
}

Tag Timeline::animation(const QString& element, const QString& name,
                        const QStringList& values) const {
    QStringList times;
    QStringList kept;
    QStringList splines;
    for (qsizetype i = 0; i < values.size(); ++i) {
        const bool isLast = i + 1 == values.size();
        const bool rests = !isLast && values[i] == values[i + 1];
        if (rests && i > 0 &&
            (values[i] == values[i - 1] || m_stops[i].time == m_stops[i + 1].time))
            continue;
        times.append(shortNumber(m_stops[i].time));
        kept.append(values[i]);
        if (!isLast)
            splines.append(splineOf(rests ? EasingCurve{} : m_stops[i].easing));
    }
    Tag tag{element,
            {{"attributeName", name}, {"keyTimes", times.join(';')}, {"values", kept.join(';')}}};
    if (splines.count(splineOf({})) < splines.size())
        tag.set("calcMode", "spline").set("keySplines", splines.join(';'));
    repeat(tag);
    return tag;
}

void Timeline::repeat(Tag& tag) const {
    constexpr double kMicroseconds = 1e6;
    tag.set("dur", formatNumber(std::round(kMicroseconds * m_seconds) / kMicroseconds) + 's');
    if (m_playback.repeat == Repeat::Once)
        tag.set("fill", "freeze");
    else
        tag.set("repeatCount", "indefinite");
}

} // namespace tawami::svg
