#include "widgets/canvas/canvas.h"

#include "core/io/qt_types.h"
#include "widgets/canvas/comb.h"
#include "widgets/canvas/guide_lines.h"
#include "widgets/canvas/key_commands.h"
#include "widgets/canvas/stationery.h"

#include <QCoreApplication>
#include <QMouseEvent>
#include <QPainter>

namespace tawami {

namespace {

Qt::KeyboardModifiers modifierOf(int key) {
    if (key == Qt::Key_Shift)
        return Qt::ShiftModifier;
    if (key == Qt::Key_Control)
        return Qt::ControlModifier;
    // With Shift held, X11 calls the Alt key Meta.
    return key == Qt::Key_Alt || key == Qt::Key_Meta ? Qt::AltModifier : Qt::NoModifier;
}

} // namespace

Canvas::Canvas(Editor& editor, QWidget* parent)
    : QWidget(parent), m_editor(editor), m_tools(editor) {
    setAccessibleName(tr("Canvas"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(240, 180);
    const auto repaintSoon = [this] { update(); };
    connect(&editor, &Editor::shownChanged, this, repaintSoon);
    connect(&editor, &Editor::documentChanged, this, [this] {
        if (m_camera.aspect() != aspectToShow())
            fitDrawing();
    });
    connect(&editor, &Editor::wasReset, this, &Canvas::fitDrawing);
    connect(&m_artwork, &Artwork::improved, this, repaintSoon);
    connect(&m_tools, &ToolDriver::changed, this, repaintSoon);
    connect(&m_tools, &ToolDriver::changed, this, &Canvas::updateCursor);
    connect(&m_tools, &ToolDriver::changed, this, &Canvas::updateInputMethod);
    connect(&m_tools, &ToolDriver::changed, this, [this] {
        const auto page = m_tools.tool() ? m_tools.tool()->ownPage() : std::nullopt;
        if (std::exchange(m_toolPage, page) != page)
            fitDrawing();
    });
    fitDrawing();
}

Rect Canvas::visibleArea() const {
    return {m_camera.toDocument({}), m_camera.toDocument(screenArea().max)};
}

Pointer Canvas::pointerAt(QPointF position, Qt::KeyboardModifiers modifiers) const {
    return {.position = m_camera.toDocument(fromQt(position)),
            .modifiers = modifiers,
            .pixel = 1 / m_camera.zoom(),
            .isOnCanvas = screenArea().contains(fromQt(position))};
}

void Canvas::fit(const Rect& area) {
    constexpr double kMargin = 36;
    if (area.isEmpty())
        return;
    Camera camera = m_camera;
    camera.setAspect(aspectToShow());
    camera.fit(area, screenArea().inflated(-kMargin));
    moveCamera(camera);
    m_fitted = area;
}

void Canvas::fitDrawing() {
    fit(m_toolPage ? *m_toolPage
                   : m_editor.document().page().united(contentBounds(m_editor.document())));
}

void Canvas::zoomTo(double zoom) {
    Camera camera = m_camera;
    camera.zoomAt(m_mouse.value_or(screenArea().centre()), zoom);
    moveCamera(camera);
}

void Canvas::setGridVisible(bool isVisible) {
    m_showsGrid = isVisible;
    update();
}

void Canvas::setCombVisible(bool isVisible) {
    m_showsComb = isVisible;
    update();
}

void Canvas::setOutlineView(bool isOn) {
    m_isOutlineView = isOn;
    update();
}

void Canvas::setDecoration(std::function<void(Overlay&)> decoration) {
    m_decoration = std::move(decoration);
    update();
}

void Canvas::setStandIn(std::optional<Document> document) {
    m_standIn = std::move(document);
    update();
}

bool Canvas::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride &&
        keyCommand(*static_cast<QKeyEvent*>(event), m_editor, m_tools, m_camera)) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::NativeGesture) {
        if (const auto* pinch = static_cast<QNativeGestureEvent*>(event);
            pinch->gestureType() == Qt::ZoomNativeGesture)
            zoomTo(m_camera.zoom() * (1 + pinch->value()));
    }
    return QWidget::event(event);
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    const Document& document = m_standIn        ? *m_standIn
                               : m_tools.tool() ? m_tools.tool()->artwork()
                                                : m_editor.shown();
    const double ratio = devicePixelRatio();
    const Artwork::View view{Affine::scaling(ratio) * m_camera.toScreen(), size() * ratio};
    if (!m_isOutlineView)
        m_artwork.update(document, view, m_standIn || m_editor.isPreviewing());

    QPainter painter(this);
    paintPage(painter, m_camera.toScreen().mapRect(document.page()), screenArea(), palette());
    painter.save();
    painter.scale(1 / ratio, 1 / ratio);
    if (!m_isOutlineView)
        m_artwork.paint(painter, view);
    painter.restore();
    if (m_showsGrid)
        paintGrid(painter, m_camera, screenArea(), m_editor.snapping().gridSpacing);

    Overlay overlay(painter, m_camera.toScreen(), screenArea());
    if (m_isOutlineView)
        paintOutlines(overlay, document);
    if (m_standIn)
        return;
    if (!m_toolPage)
        paintGuideLines(overlay, m_editor.shown());
    if (m_decoration && !m_toolPage)
        m_decoration(overlay);
    if (m_showsComb && !m_toolPage)
        paintCombs(overlay, m_editor);
    m_tools.paint(overlay);
    paintPins(overlay, document);
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    if (const auto area = m_fitted)
        fit(*area);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    press(*event);
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !m_isSpaceHeld)
        m_tools.doubleClick(track(*event));
    else
        mousePressEvent(event);
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    moveTo(*event);
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    release(*event);
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    if (m_toolPage || m_tools.isPressed() || !m_tools.tool())
        return;
    m_tools.tool()->finishWork();
    if (event->reason() == QContextMenuEvent::Mouse && m_editor.selection().nodes.empty()) {
        const Pointer pointer{
            m_camera.toDocument(fromQt(QPointF(event->pos()))), {}, 1 / m_camera.zoom()};
        const auto id = m_editor.index().objectAt(pointer.position, pointer.markReach());
        if (!id)
            m_editor.select({});
        else if (!m_editor.selection().objects.contains(*id))
            m_editor.select(Selection::of(
                partsOf(m_editor.document(),
                        {selectableAround(m_editor.document(), *id, m_editor.selected().scope)})));
    }
    emit menuRequested(event->globalPos());
}

void Canvas::tabletEvent(QTabletEvent* event) {
    // Other tools get the pen as a mouse, which gives them double clicks too.
    event->setAccepted(m_tools.tool() && m_tools.tool()->wantsPen());
    if (!event->isAccepted())
        return;
    if (event->type() == QEvent::TabletPress)
        press(*event);
    else if (event->type() == QEvent::TabletRelease)
        release(*event);
    else
        moveTo(*event);
}

void Canvas::leaveEvent(QEvent* /*event*/) {
    if (!m_isPanning)
        m_mouse.reset();
    m_tools.leave();
}

void Canvas::wheelEvent(QWheelEvent* event) {
    constexpr double kAnglePerDoubling = 360;
    constexpr double kAnglePerPixel = 2;
    track(*event);
    const Vec2 angle = fromQt(QPointF(event->angleDelta()));
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        zoomTo(m_camera.zoom() * std::exp2(angle.y / kAnglePerDoubling));
        return;
    }
    // A curve that scrolls under the pointer must not catch the wheel.
    constexpr quint64 kPauseMilliseconds = 400;
    const bool isScrolling =
        m_scrolledAt && event->timestamp() - *m_scrolledAt < kPauseMilliseconds;
    if (m_tools.gesture().adjust && !isScrolling && std::abs(angle.y) > std::abs(angle.x) &&
        !event->modifiers().testFlag(Qt::ShiftModifier)) {
        m_tools.adjust(angle.y / int{QWheelEvent::DefaultDeltasPerStep});
        return;
    }
    m_scrolledAt = event->timestamp();
    const Vec2 move = event->pixelDelta().isNull() ? angle / kAnglePerPixel
                                                   : fromQt(QPointF(event->pixelDelta()));
    Camera camera = m_camera;
    camera.pan(event->modifiers().testFlag(Qt::ShiftModifier) ? Vec2{move.x + move.y, 0} : move);
    moveCamera(camera);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    if (const auto command = keyCommand(*event, m_editor, m_tools, m_camera)) {
        command();
        m_tools.refresh();
    } else if (event->key() == Qt::Key_Space) {
        m_isSpaceTap |= !std::exchange(m_isSpaceHeld, true);
        updateCursor();
    } else if (const Qt::KeyboardModifiers modifier = modifierOf(event->key())) {
        m_modifiers |= modifier;
        repeatPointer();
    } else {
        event->ignore();
    }
}

void Canvas::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat()) {
        if (std::exchange(m_isSpaceHeld, false) && m_isSpaceTap)
            emit spaceTapped();
        updateCursor();
    } else if (const Qt::KeyboardModifiers modifier = modifierOf(event->key())) {
        m_modifiers &= ~modifier;
        repeatPointer();
    }
}

void Canvas::inputMethodEvent(QInputMethodEvent* event) {
    if (m_tools.tool() && m_tools.tool()->caret()) {
        m_tools.tool()->compose(*event);
        m_tools.refresh();
    }
}

QVariant Canvas::inputMethodQuery(Qt::InputMethodQuery query) const {
    const auto caret = m_tools.tool() ? m_tools.tool()->caret() : std::nullopt;
    if (caret && query == Qt::ImCursorRectangle)
        return toQt(m_camera.toScreen().mapRect(*caret));
    return QWidget::inputMethodQuery(query);
}

void Canvas::focusOutEvent(QFocusEvent* /*event*/) {
    m_isSpaceHeld = false;
    updateCursor();
}

Rect Canvas::screenArea() const {
    return fromQt(QRectF(rect()));
}

double Canvas::aspectToShow() const {
    return m_toolPage ? 1 : m_editor.document().units().pixelAspect();
}

void Canvas::press(const QSinglePointEvent& event) {
    const Pointer pointer = track(event);
    m_isSpaceTap = false;
    if (event.button() == Qt::MiddleButton || (event.button() == Qt::LeftButton && m_isSpaceHeld)) {
        m_isPanning = true;
    } else if (event.button() == Qt::LeftButton) {
        emit pressed();
        m_tools.press(pointer);
    }
    // Qt drops moves that queue up. That keeps a drag responsive, but would starve a stroke.
    QCoreApplication::setAttribute(Qt::AA_CompressHighFrequencyEvents,
                                   !m_tools.gesture().isFreehand);
    updateCursor();
}

void Canvas::moveTo(const QSinglePointEvent& event) {
    if (m_isPanning && m_mouse) {
        Camera camera = m_camera;
        camera.pan(fromQt(event.position()) - *m_mouse);
        track(event);
        moveCamera(camera);
    } else {
        const Pointer pointer = track(event);
        m_tools.move(pointer);
        emit pointerMoved(toQt(pointer.position));
    }
}

void Canvas::release(const QSinglePointEvent& event) {
    m_isPanning = false;
    if (event.button() == Qt::LeftButton)
        m_tools.release(track(event));
    updateCursor();
}

Pointer Canvas::track(const QSinglePointEvent& event) {
    const Vec2 mouse = fromQt(event.position());
    m_mouse = mouse;
    m_modifiers = event.modifiers();
    const auto* pen = dynamic_cast<const QTabletEvent*>(&event);
    Pointer pointer = pointerAt(event.position(), m_modifiers);
    pointer.time = static_cast<double>(event.timestamp()) / 1000;
    if (pen)
        pointer.pressure = std::clamp(pen->pressure(), 0.0, 1.0);
    return pointer;
}

void Canvas::repeatPointer() {
    // A stroke takes only what the device itself reports.
    if (m_mouse && !(m_tools.isPressed() && m_tools.gesture().isFreehand))
        m_tools.move(pointerAt(toQt(*m_mouse), m_modifiers));
}

void Canvas::moveCamera(const Camera& camera) {
    m_camera = camera;
    m_fitted.reset();
    repeatPointer();
    update();
    emit zoomChanged(camera.zoom());
}

void Canvas::updateCursor() {
    Qt::CursorShape shape = m_isSpaceHeld ? Qt::OpenHandCursor : m_tools.gesture().cursor;
    if (m_isPanning)
        shape = Qt::ClosedHandCursor;
    if (cursor().shape() != shape)
        setCursor(shape);
}

void Canvas::updateInputMethod() {
    // Otherwise an input method would swallow the tools' keys.
    const bool isTyping = m_tools.tool() && m_tools.tool()->caret();
    if (isTyping != testAttribute(Qt::WA_InputMethodEnabled))
        setAttribute(Qt::WA_InputMethodEnabled, isTyping);
    if (isTyping)
        updateMicroFocus();
}

} // namespace tawami
