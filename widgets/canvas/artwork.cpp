#include "widgets/canvas/artwork.h"

#include "core/io/paint/qt_surface.h"
#include "core/io/paint/scene.h"
#include "core/io/qt_types.h"
#include "core/model/changes.h"
#include "core/model/extents.h"

#include <QPainter>

namespace tawami {

namespace {

/// About as many segments as can be painted in half a frame.
constexpr double kQuickSegments = 1200;

Rect deviceArea(const Artwork::View& view) {
    return {{}, {1.0 * view.size.width(), 1.0 * view.size.height()}};
}

/// What effects cost on this many device pixels, as so many segments. Measured roughly.
double effectsCost(const Effects& effects, double opacity, double pixels) {
    constexpr double kFilteredPixelsPerSegment = 60;
    constexpr double kLayeredPixelsPerSegment = 2000;
    if (effects.filter)
        return pixels / kFilteredPixelsPerSegment;
    return opacity < 1 || effects != Effects{} ? pixels / kLayeredPixelsPerSegment : 0;
}

double areaOf(const Rect& box) {
    return box.width() * box.height();
}

/// An estimate that takes an object's segments to be spread evenly over its box.
double paintingCost(const Item& item, const Rect& area, double pixelsPerArea) {
    const Rect& box = item.paintedBounds();
    const Rect part = box.intersected(area);
    if (part.isEmpty() || item->hidden)
        return 0;
    return 1 + item.segmentCount() * (areaOf(box) > 0 ? areaOf(part) / areaOf(box) : 1) +
           effectsCost(item->effects, 1, pixelsPerArea * areaOf(part));
}

template <class Accept>
bool isQuickToPaint(const Document& document, const Artwork::View& view, const Rect& device,
                    const Accept& accept) {
    const Rect area = view.toDevice.inverse().value_or(Affine{}).mapRect(device);
    const double pixelsPerArea = std::abs(view.toDevice.determinant());
    double cost = 0;
    const auto fitsWithItem = [&](const Item& item) {
        cost += accept(item) ? paintingCost(item, area, pixelsPerArea) : 0;
        return cost <= kQuickSegments;
    };
    const auto fitsWithGroup = [&](const GroupEntry& entry) {
        if (const double perArea = effectsCost(entry->effects, entry->opacity, pixelsPerArea);
            perArea > 0 && std::ranges::any_of(document.itemsIn(entry), accept))
            cost += perArea * areaOf(paintedBounds(document, entry).intersected(area));
        return cost <= kQuickSegments;
    };
    return std::ranges::all_of(document.items(), fitsWithItem) &&
           std::ranges::all_of(document.groups(), fitsWithGroup);
}

/// Replaces `area` of the picture by `ground`, or nothing, with the accepted objects over it.
template <class Accept>
void repaintArea(QImage& picture, const QImage& ground, const Document& document,
                 const Artwork::View& view, const Rect& area, const Accept& accept) {
    const QRect pixels = toQt(area).toRect();
    if (pixels.isEmpty())
        return;
    QPainter painter(&picture);
    painter.setClipRect(pixels);
    painter.setCompositionMode(QPainter::CompositionMode_Source);
    if (ground.isNull())
        painter.fillRect(pixels, Qt::transparent);
    else
        painter.drawImage(pixels, ground, pixels);
    painter.setCompositionMode(QPainter::CompositionMode_SourceOver);
    paint::QtSurface surface(painter);
    paint::Scene(surface, view.toDevice, area).paint(document, accept);
}

bool anyItem(const Item& /*item*/) {
    return true;
}

} // namespace

void Artwork::update(const Document& document, const View& view, bool isGesture) {
    const bool isSameView = view == m_frame.view;
    const Rect area = isSameView ? view.toDevice.mapRect(changedArea(m_frame.document, document))
                                       .inflated(2)
                                       .roundedOut()
                                       .intersected(deviceArea(view))
                                 : deviceArea(view);
    const bool isExact = m_frame.lifted.empty() && m_frame.backdrop.isNull();
    if (isSameView && isExact &&
        (area.isEmpty() || isQuickToPaint(document, view, area, anyItem))) {
        repaintArea(m_frame.picture, {}, document, view, area, anyItem);
        m_frame.document = document;
        m_job.cancel();
    } else if (isQuickToPaint(document, view, deviceArea(view), anyItem)) {
        m_frame = render(document, view, {}, {});
        m_job.cancel();
    } else {
        if (isSameView && !area.isEmpty())
            repaintLifted(document, area);
        if (!isSameView || !isGesture || !m_frame.hasCleanBackdrop)
            request(document, view, isGesture ? m_frame.lifted : ObjectSet{});
    }
}

void Artwork::paint(QPainter& painter, const View& view) const {
    painter.save();
    if (view.toDevice != m_frame.view.toDevice)
        painter.setTransform(
            toQt(view.toDevice * m_frame.view.toDevice.inverse().value_or(Affine{})), true);
    painter.drawImage(0, 0, m_frame.picture);
    painter.restore();
}

Artwork::Frame Artwork::render(const Document& document, const View& view, const ObjectSet& lifted,
                               const std::stop_token& stop) {
    Frame frame{document, view, QImage(view.size, QImage::Format_ARGB32_Premultiplied), lifted};
    const auto isLifted = [&](const Item& item) { return lifted.contains(item.id()); };
    repaintArea(frame.picture, {}, document, view, deviceArea(view),
                [&](const Item& item) { return !stop.stop_requested() && !isLifted(item); });
    if (!lifted.empty()) {
        frame.backdrop = frame.picture;
        frame.hasCleanBackdrop = true;
        repaintArea(frame.picture, frame.backdrop, document, view, deviceArea(view), isLifted);
    }
    return frame;
}

void Artwork::repaintLifted(const Document& document, const Rect& area) {
    // Until the true backdrop arrives, a lifted object leaves a ghost at its old place.
    if (m_frame.backdrop.isNull())
        m_frame.backdrop = m_frame.picture;
    for (const ItemChange& change : changesBetween(m_frame.document, document)) {
        if (m_frame.lifted.insert((change.after ? change.after : change.before)->id()).second)
            m_frame.hasCleanBackdrop = false;
    }
    const auto isLifted = [&](const Item& item) { return m_frame.lifted.contains(item.id()); };
    if (isQuickToPaint(document, m_frame.view, area, isLifted)) {
        repaintArea(m_frame.picture, m_frame.backdrop, document, m_frame.view, area, isLifted);
        m_frame.document = document;
    } else {
        m_frame.hasCleanBackdrop = false;
    }
}

void Artwork::request(const Document& document, const View& view, const ObjectSet& lifted) {
    // A backdrop stays good while only lifted objects change, so a gesture lets it finish.
    if (m_job.isRunning() && m_request.view == view && m_request.lifted == lifted &&
        (!lifted.empty() || changedArea(m_request.document, document).isEmpty()))
        return;
    m_request = {document, view, lifted};
    m_job.start(
        [asked = m_request](const Progress& progress) {
            return render(asked.document, asked.view, asked.lifted, progress.stop);
        },
        [this](Frame frame) {
            m_frame = std::move(frame);
            emit improved();
        });
}

} // namespace tawami
