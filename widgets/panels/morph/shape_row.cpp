#include "widgets/panels/morph/shape_row.h"

#include "core/io/painting.h"
#include "core/operations/morph/sequence.h"
#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <numeric>

namespace tawami {

namespace {

QImage thumbnailOf(std::span<const Item> contents, double side) {
    constexpr double kMargin = 0.12;
    Document drawing;
    for (const Item& part : contents)
        drawing.add(part.object());
    const Rect box = contentBounds(drawing).united(contents.front().paintedBounds());
    const double half = (0.5 + kMargin) * std::max({box.width(), box.height(), 1e-6});
    drawing.setPage(box.isEmpty() ? Rect{{}, {2 * half, 2 * half}}
                                  : Rect{box.centre(), box.centre()}.inflated(half));
    return toImage(drawing, side / (2 * half));
}

} // namespace

ShapeRow::ShapeRow(Chosen chosen, Moved moved)
    : m_chosen(std::move(chosen)), m_moved(std::move(moved)) {
    nameWidget(*this, tr("Morph shapes"),
               tr("Click a shape to edit it, or drag it to another place"));
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
}

void ShapeRow::display(const Morph& morph, std::size_t current) {
    const std::vector<Thumbnail> known = std::exchange(m_thumbnails, {});
    for (const MorphEnd* shape : shapesOf(morph)) {
        const auto found = std::ranges::find_if(known, [&](const Thumbnail& each) {
            return std::ranges::equal(each.contents, shape->contents());
        });
        m_thumbnails.push_back(found != known.end()
                                   ? *found
                                   : Thumbnail{{shape->contents().begin(), shape->contents().end()},
                                               thumbnailOf(shape->contents(), 2 * side())});
    }
    m_current = current;
    if (m_thumbnails.size() != known.size())
        m_drag.reset();
    updateGeometry();
    update();
}

QRect ShapeRow::cellOf(std::size_t shape) const {
    // Many shapes share the room that there is.
    const double pitch = std::min<double>(
        side() + kFieldGap, 1.0 * width() / std::max<std::size_t>(m_thumbnails.size(), 1));
    const int edge = std::max(qRound(pitch * side() / (side() + kFieldGap)), 1);
    return {qRound(pitch * shape), (height() - edge) / 2, edge, edge};
}

QSize ShapeRow::sizeHint() const {
    return {static_cast<int>(m_thumbnails.size()) * (side() + kFieldGap), side()};
}

QSize ShapeRow::minimumSizeHint() const {
    return {2 * side(), side()};
}

void ShapeRow::paintEvent(QPaintEvent* /*event*/) {
    constexpr double kCorner = 4;
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    std::vector<std::size_t> order(m_thumbnails.size());
    std::iota(order.begin(), order.end(), 0);
    if (m_drag) {
        std::erase(order, (*m_drag)[0]);
        order.insert(order.begin() + static_cast<std::ptrdiff_t>((*m_drag)[1]), (*m_drag)[0]);
    }
    for (std::size_t place = 0; place < order.size(); ++place) {
        const bool isMarked = order[place] == (m_drag ? (*m_drag)[0] : m_current);
        const QRectF cell = QRectF(cellOf(place)).adjusted(1, 1, -1, -1);
        painter.setPen(isMarked ? QPen(kAccentColour, 2) : QPen(tone(palette(), Tone::Edge)));
        painter.setBrush(Qt::white);
        painter.drawRoundedRect(cell, kCorner, kCorner);
        painter.drawImage(cell, m_thumbnails[order[place]].image);
    }
}

void ShapeRow::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !m_thumbnails.empty())
        m_drag = {shapeAt(event->pos()), shapeAt(event->pos())};
    update();
}

void ShapeRow::mouseMoveEvent(QMouseEvent* event) {
    if (m_drag)
        (*m_drag)[1] = shapeAt(event->pos());
    update();
}

void ShapeRow::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (const auto drag = std::exchange(m_drag, std::nullopt)) {
        if (const auto [from, to] = *drag; from == to)
            m_chosen(from);
        else
            m_moved(from, to);
    }
    update();
}

void ShapeRow::keyPressEvent(QKeyEvent* event) {
    const std::size_t next = event->key() == Qt::Key_Right ? m_current + 1 : m_current - 1;
    if ((event->key() != Qt::Key_Left && event->key() != Qt::Key_Right) ||
        next >= m_thumbnails.size())
        event->ignore();
    else if (event->modifiers().testFlag(Qt::ShiftModifier))
        m_moved(m_current, next);
    else
        m_chosen(next);
}

int ShapeRow::side() const {
    return 3 * fontMetrics().height();
}

std::size_t ShapeRow::shapeAt(QPoint position) const {
    std::size_t shape = 0;
    while (shape + 1 < m_thumbnails.size() && position.x() >= cellOf(shape + 1).left())
        ++shape;
    return shape;
}

} // namespace tawami
