#include "widgets/panels/solid/solid_view.h"

#include "core/io/images.h"
#include "core/io/qt_types.h"
#include "widgets/controls/fields.h"

#include <QMouseEvent>
#include <QPainter>

#include <numbers>

namespace tawami {

namespace {

/// Shaded pixels to a screen pixel, which smooths the edges.
constexpr int kOversampling = 2;
constexpr int kPreviewCells = 100;
/// The solid is pale in every theme.
constexpr QColor kBackdrop{0x2c, 0x33, 0x3b};

} // namespace

SolidView::SolidView(SolidStage& stage) : m_stage(stage) {
    nameWidget(*this, tr("Solid view"),
               tr("Drag to orbit, scroll to zoom, click to choose a section, and double-click to "
                  "reset the view"));
    setFixedHeight(260);
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::OpenHandCursor);
    connect(&stage, &SolidStage::changed, this, &SolidView::followStage);
}

void SolidView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), kBackdrop);
    m_heights = {};
    if (!m_shown.solid || !m_wanted)
        return;
    const QSize pixels = kOversampling * devicePixelRatio() * size();
    Shading shading =
        shade(m_shown.mesh, m_shown.solid->sections, m_orbit, {pixels.width(), pixels.height()},
              m_stage.sections()[m_stage.section()].height);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(rect(), asImage(shading.pixels));
    m_heights = std::move(shading.heights);
}

void SolidView::mousePressEvent(QMouseEvent* event) {
    m_mouse = event->position();
    m_isOrbiting = false;
}

void SolidView::mouseMoveEvent(QMouseEvent* event) {
    const Vec2 move = fromQt(event->position() - m_mouse);
    m_isOrbiting = m_isOrbiting || length(move) > 3;
    if (m_isOrbiting) {
        m_mouse = event->position();
        orbit(move);
    }
}

void SolidView::mouseReleaseEvent(QMouseEvent* event) {
    const QPoint at = (kOversampling * devicePixelRatio() * event->position()).toPoint();
    const Pixel pixel{at.x(), at.y()};
    const std::span sections = m_stage.sections();
    if (m_isOrbiting || !m_heights.contains(pixel) || std::isnan(m_heights[pixel]))
        return;
    m_stage.setSection(std::ranges::min_element(sections, {},
                                                [&](const CrossSection& section) {
                                                    return std::abs(section.height -
                                                                    m_heights[pixel]);
                                                }) -
                       sections.begin());
}

void SolidView::mouseDoubleClickEvent(QMouseEvent* event) {
    m_mouse = event->position();
    m_isOrbiting = true;
    m_orbit = {};
    update();
}

void SolidView::wheelEvent(QWheelEvent* event) {
    constexpr double kAnglePerDoubling = 480;
    zoom(event->angleDelta().y() / kAnglePerDoubling);
}

void SolidView::keyPressEvent(QKeyEvent* event) {
    constexpr double kStep = 15;
    const int key = event->key();
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        orbit({key == Qt::Key_Left ? -kStep : kStep, 0});
    else if (key == Qt::Key_Up || key == Qt::Key_Down)
        orbit({0, key == Qt::Key_Up ? -kStep : kStep});
    else if (key == Qt::Key_PageUp || key == Qt::Key_PageDown)
        zoom(key == Qt::Key_PageUp ? 0.25 : -0.25);
    else
        event->ignore();
}

void SolidView::followStage() {
    update();
    const std::shared_ptr<const Solid> solid = m_stage.solid();
    if (std::exchange(m_wanted, solid) == solid)
        return;
    m_job.cancel();
    if (!solid)
        m_shown = m_previous = {};
    else if (solid == m_previous.solid)
        std::swap(m_shown, m_previous);
    else if (solid != m_shown.solid)
        m_job.start(
            [solid](const Progress& progress) {
                return Meshed{solid, meshOf(*solid, kPreviewCells, progress)};
            },
            [this](Meshed meshed) {
                m_previous = std::exchange(m_shown, std::move(meshed));
                update();
            });
}

void SolidView::orbit(Vec2 screenMove) {
    constexpr double kRadiansPerPixel = 0.012;
    constexpr double kSteepest = std::numbers::pi / 2;
    m_orbit.turn += kRadiansPerPixel * screenMove.x;
    m_orbit.tilt =
        std::clamp(m_orbit.tilt + kRadiansPerPixel * screenMove.y, -kSteepest, kSteepest);
    update();
}

void SolidView::zoom(double doublings) {
    m_orbit.zoom = std::clamp(m_orbit.zoom * std::exp2(doublings), 0.25, 16.0);
    update();
}

} // namespace tawami
