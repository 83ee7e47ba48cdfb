#include "widgets/panels/trace/trace_view.h"

#include "core/edit/joins.h"
#include "core/fit/camber_code.h"
#include "core/io/image/source_pixels.h"
#include "core/io/images.h"
#include "core/io/qt_types.h"
#include "core/operations/sources/retracing.h"
#include "core/operations/sources/tracing.h"

#include <QObject>
#include <QPainter>
#include <QPainterPath>

namespace tawami {

namespace {

/// Shares the grey image's memory.
QImage asImage(const GreyImage& grey) {
    return {grey.values().data(), grey.width(), grey.height(), grey.width(),
            QImage::Format_Grayscale8};
}

bool hasOnlyConics(const Path& path) {
    bool result = true;
    forEachSegment(path, [&](const Bezier& curve, std::size_t, std::size_t) {
        result = result && curve.degree() <= 2;
    });
    return result;
}

bool differs(const Path& a, const Path& b) {
    // What saving, and moving the object there and back, can leave.
    constexpr double kRounding = 1e-4;
    const auto isNear = [](const ControlPoint& p, const ControlPoint& q) {
        return distance(p.position, q.position) < kRounding;
    };
    return !std::ranges::equal(
        a.contours, b.contours, [&](const Contour& one, const Contour& other) {
            return std::ranges::equal(
                one.segments, other.segments, [&](const Segment& s, const Segment& t) {
                    return std::ranges::equal(s.curve.controls(), t.curve.controls(), isNear);
                });
        });
}

bool hasSameColours(const Paint& a, const Paint& b) {
    const auto* one = std::get_if<Gradient>(&a);
    const auto* other = std::get_if<Gradient>(&b);
    return one && other ? one->stops == other->stops : a == b;
}

std::pair<QImage, Affine> inkImage(const TraceFindings& found, const Rect& area) {
    constexpr double kLongestSide = 3000;
    const double scale = std::min(1.0, kLongestSide / std::max(area.width(), area.height()));
    QImage image((scale * toQt(area).size()).toSize().expandedTo({1, 1}),
                 QImage::Format_Grayscale8);
    image.fill(Qt::white);
    QPainterPath ink;
    ink.setFillRule(Qt::WindingFill);
    for (const std::vector<Vec2>& contour : found.contours) {
        QPolygonF points;
        for (const Vec2 point : contour)
            points.append(toQt(scale * point));
        ink.addPolygon(points);
    }
    QPainter(&image).fillPath(ink, Qt::black);
    return {image, Affine::scaling(1 / scale)};
}

void paintKnots(Overlay& overlay, const BSpline& spline) {
    for (auto knot = spline.knots.begin() + spline.degree; *knot < spline.lastParameter();) {
        const auto [first, end] = std::ranges::equal_range(spline.knots, *knot);
        const auto copies = end - first;
        overlay.mark(pointAt(spline, *knot),
                     copies > 2   ? Overlay::Mark::Square
                     : copies > 1 ? Overlay::Mark::Diamond
                                  : Overlay::Mark::Circle,
                     6, copies > 1 ? kPinColour : kAccentColour, Qt::white);
        knot = end;
    }
}

void paintNodes(Overlay& overlay, const Item& item) {
    if (const auto* splines = std::get_if<SplinePath>(&item->shape)) {
        for (const BSpline& spline : splines->contours)
            paintKnots(overlay, spline);
        return;
    }
    for (const Contour& contour : item.outline().contours) {
        for (std::size_t node = 0; node < contour.nodeCount(); ++node) {
            overlay.mark(contour.node(node),
                         isSmooth(contour, node) ? Overlay::Mark::Circle : Overlay::Mark::Square, 6,
                         kAccentColour, Qt::white);
        }
    }
}

QString outlineSummary(const Item& item, const Path& outline, const TraceErrors& errors,
                       const TraceOptions& used) {
    if (errors.distances.empty())
        return tr("No ink was found.");
    QString summary = (std::holds_alternative<SplinePath>(item->shape) ? tr("Control points: %1")
                                                                       : tr("Nodes: %1"))
                          .arg(nodeCount(item->shape)) +
                      tr(", contours: %1\nError: %2 px at most, %3 on average")
                          .arg(outline.contours.size())
                          .arg(errors.largest, 0, 'f', 2)
                          .arg(errors.mean, 0, 'f', 2);
    if (used.method == TraceMethod::Conic && hasOnlyConics(outline))
        summary +=
            tr("\nCompact size: %1 bytes")
                .arg(toCamberCode(outline, camberStepFor(used.tolerance.value_or(1))).size());
    return summary;
}

QString groupSummary(const Traced& traced, const TraceFindings& found) {
    const auto strokes = std::ranges::count_if(
        traced.items, [](const Item& item) { return item->style.stroke.isVisible(); });
    return (found.used.kind == TraceKind::Line ? tr("Strokes: %1, ").arg(strokes)
                                               : tr("Colours: %1, ").arg(found.palette.size())) +
           tr("shapes: %1, segments: %2")
               .arg(std::ssize(traced.items) - strokes)
               .arg(segmentCount(traced.outline()));
}

} // namespace

TraceReport TraceReport::of(const Traced& traced, const Progress& progress) {
    constexpr int kOverviewSize = 1600;
    const TraceSource& source = traced.source;
    const bool isOutline = source.options.kind == TraceKind::Outline && traced.items.size() == 1;
    const auto pixels = pixelsToTrace(source);
    TraceReport report{source.findings && source.findings->asked == source.options
                           ? source.findings
                           : traceImage(source, pixels.get(), {}, progress).findings};
    const TraceFindings& found = *report.findings;
    report.isEdited =
        !std::ranges::equal(traced.items, found.shapes, [&](const Item& item, const auto& shape) {
            const Style& style = item->style;
            return !differs(item.outline(), transformed(shape.outline, source.toDocument)) &&
                   (isOutline ||
                    hasSameColours(shape.paint,
                                   isPainted(style.fill) ? style.fill : style.stroke.paint));
        });
    if (isOutline) {
        const Path outline =
            transformed(traced.outline(), source.toDocument.inverse().value_or(Affine{}));
        const TraceErrors errors = measureErrors(found.contours, outline);
        report.summary = outlineSummary(traced.items.front(), outline, errors, found.used);
        std::tie(report.ink, report.inkToImage) = inkImage(found, source.imageArea());
        for (std::size_t c = 0; c < found.contours.size(); ++c) {
            for (std::size_t i = 0; i < found.contours[c].size(); ++i) {
                const double share =
                    errors.largest > 0 ? errors.distances[c][i] / errors.largest : 0;
                report.bands[std::min(static_cast<int>(kBands * share), kBands - 1)].push_back(
                    source.toDocument.map(found.contours[c][i]));
            }
        }
    } else {
        report.summary = groupSummary(traced, found);
    }
    for (const std::string& notice : found.notices)
        report.summary += "\n" + tr("Note: %1.").arg(withoutFlags(QString::fromStdString(notice)));
    const QImage image = pixels ? asImage(*pixels) : asImage(source.image->grey);
    if (std::max(image.width(), image.height()) > kOverviewSize)
        report.overview = image.scaled(kOverviewSize, kOverviewSize, Qt::KeepAspectRatio);
    else if (pixels)
        report.overview = image.copy();
    return report;
}

void paintTrace(Overlay& overlay, const Traced& traced, const TraceReport* report, TraceView view) {
    constexpr double kMostOutlined = 4000;
    constexpr double kMostMarked = 1200;
    constexpr std::array<QColor, TraceReport::kBands> kBandColours{
        {{0x2e, 0xa0, 0x6b}, {0xe3, 0xb5, 0x05}, kHighlightColour, kPinColour}};
    const TraceSource& source = traced.source;
    const bool isOutline = source.options.kind == TraceKind::Outline;
    double segments = 0;
    for (const Item& item : traced.items)
        segments += static_cast<double>(item.segmentCount());
    const Rect whole = source.toDocument.mapRect(source.imageArea());
    const Rect seen = whole.intersected(overlay.visibleArea());
    const double segmentsInView =
        segments * seen.width() * seen.height() / (whole.width() * whole.height());
    // From so far away the filled outline shows more, and it is painted already.
    const bool showsErrors = view == TraceView::Errors;
    const bool showsOutline = showsErrors || view == TraceView::OutlineOnImage;
    if (view == TraceView::Result || (showsOutline && segmentsInView > kMostOutlined))
        return;
    if (view == TraceView::Ink && report && !report->ink.isNull()) {
        overlay.image(report->ink, source.toDocument * report->inkToImage, false);
        return;
    }

    const QImage image = asImage(source.image->grey);
    const double shrink = report && !report->overview.isNull()
                              ? 1.0 * image.width() / report->overview.width()
                              : kInfinity;
    if (report && shrink < kInfinity &&
        (!isOutline || shrink == 1 || shrink * source.toDocument.meanScale() <= overlay.pixel()))
        overlay.image(report->overview, source.toDocument * Affine::scaling(shrink), showsOutline);
    else
        overlay.image(image, source.toDocument, showsOutline);
    if (!showsOutline)
        return;
    if (source.options.crop)
        overlay.box(source.toDocument.mapRect(*source.options.crop), kHighlightColour);
    for (int band = 0; showsErrors && report && band < TraceReport::kBands; ++band)
        overlay.dots(report->bands[band], kBandColours[band], 3.5);
    for (const Item& item : traced.items) {
        overlay.path(item.outline(), kAccentColour, showsErrors ? 0.75 : 1.5);
        if (segmentsInView <= kMostMarked)
            paintNodes(overlay, item);
    }
}

void paintDoubt(Overlay& overlay, const Traced& traced, const TraceCheck& check,
                std::size_t index) {
    const std::array causes{tr("Not traced"), tr("Not in the image"), tr("A speck, left out"),
                            tr("A shadow or glow, left out")};
    const TraceDoubt& doubt = check.doubts[index];
    const Rect box = traced.source.toDocument.mapRect(doubt.box.inflated(2));
    overlay.box(box, kPinColour);
    overlay.label(box.max, tr("%1 of %2: %3")
                               .arg(index + 1)
                               .arg(check.doubts.size())
                               .arg(causes.at(static_cast<std::size_t>(doubt.cause))));
}

} // namespace tawami
