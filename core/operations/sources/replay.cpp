#include "core/operations/sources/replay.h"

#include "core/geometry/measure.h"
#include "core/numeric/interpolation.h"
#include "core/stroke/ruler.h"

namespace tawami {

Pace paceOf(const PenStroke& stroke) {
    const std::vector<double> times = orderedTimes(stroke, 0);
    Pace pace{{times.front(), 0}};
    for (std::size_t i = 1; i < times.size(); ++i)
        pace.push_back({times[i], pace.back().length + distance(stroke.samples[i - 1].point,
                                                                stroke.samples[i].point)});
    return pace;
}

Pace paceOf(const Item& item) {
    if (item.outline().contours.size() != 1)
        return {};
    const Contour& contour = item.outline().contours.front();
    const auto* source = std::get_if<StrokeSource>(&item->source);
    Pace pace;
    if (hasTimes(contour)) {
        const Ruler ruler(contour);
        for (const Ruler::Mark& mark : ruler.marks()) {
            const auto segment = static_cast<std::size_t>(std::max(std::ceil(mark.place) - 1, 0.0));
            const TimeSpan times = contour.segments[segment].times.value_or(TimeSpan{});
            pace.push_back({std::lerp(times.start, times.end, mark.place - segment), mark.length});
            // A gap between two segments' times is a pause.
            if (mark.place == segment + 1 && segment + 1 < contour.segments.size())
                pace.push_back(
                    {contour.segments[segment + 1].times.value_or(times).start, mark.length});
        }
    } else if (source) {
        pace = paceOf(*source->pen);
        const double stretch =
            pace.back().length > 0 ? Ruler(contour).length() / pace.back().length : 0;
        for (PacePoint& point : pace)
            point.length *= stretch;
    }
    return pace;
}

Replay::Replay(Document document) : m_document(std::move(document)) {
    std::vector<Pace*> inOrder;
    for (const Item& item : m_document.items()) {
        if (Pace pace = item->hidden ? Pace() : paceOf(item); !pace.empty())
            inOrder.push_back(&(m_paces[item.id()] = std::move(pace)));
    }
    std::ranges::stable_sort(inOrder, {}, [](const Pace* pace) { return pace->front().time; });
    double shift = inOrder.empty() ? 0 : inOrder.front()->front().time;
    for (Pace* pace : inOrder) {
        if (const double lift = pace->front().time - shift - m_duration; lift > kLongestLift)
            shift += lift - 1;
        for (PacePoint& point : *pace)
            point.time -= shift;
        m_duration = std::max(m_duration, pace->back().time);
    }
}

Replay Replay::evenlyPaced(Document document) {
    constexpr double kSeconds = 3;
    Replay replay{Document()};
    replay.m_document = std::move(document);
    double total = 0;
    for (const Item& item : replay.m_document.items()) {
        if (const double length = item->hidden ? 0 : MeasuredLine(item.outline()).length();
            length > 0) {
            replay.m_paces[item.id()] = {{total, 0}, {total + length, length}};
            total += length;
        }
    }
    for (auto& [id, pace] : replay.m_paces) {
        for (PacePoint& point : pace)
            point.time *= kSeconds / total;
    }
    replay.m_duration = total > 0 ? kSeconds : 0;
    return replay;
}

const Pace* Replay::pace(ObjectId id) const {
    const auto found = m_paces.find(id);
    return found == m_paces.end() ? nullptr : &found->second;
}

Document Replay::at(double time) const {
    std::vector<Item> items;
    for (const Item& item : m_document.items()) {
        const Pace* own = pace(item.id());
        if (!own || time >= own->back().time) {
            items.push_back(item);
        } else if (time >= own->front().time) {
            const Contour& contour = item.outline().contours.front();
            const Ruler ruler(contour);
            const double length = interpolate(*own, time, &PacePoint::time, &PacePoint::length);
            Object part =
                withLooksOf(item.object(), Path{{leadingPart(contour, ruler.placeAt(length))}});
            part.style.fill = {};
            part.style.stroke.profile = leadingPart(
                part.style.stroke.profile, ruler.length() > 0 ? length / ruler.length() : 1);
            items.emplace_back(item.id(), std::move(part));
        }
    }
    Document result = m_document;
    result.setItems(std::move(items));
    return result;
}

std::optional<double> latestTime(const Document& document) {
    std::optional<double> latest;
    for (const Item& item : document.items()) {
        if (const auto* source = std::get_if<StrokeSource>(&item->source))
            latest = std::max(latest, std::optional(source->pen->samples.back().time));
    }
    return latest;
}

} // namespace tawami
