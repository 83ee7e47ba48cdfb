#include "widgets/canvas/tool_driver.h"

namespace tawami {

namespace {

/// Calls a copy, since the call may well replace the gesture that holds the function.
template <class... Arguments>
void callIfSet(const std::function<void(Arguments...)>& function,
               std::type_identity_t<Arguments>... arguments) {
    if (const auto copy = function)
        copy(arguments...);
}

} // namespace

ToolDriver::ToolDriver(Editor& editor) : m_editor(editor) {
    constexpr int kPauseMilliseconds = 400;
    m_pause.setSingleShot(true);
    m_pause.setInterval(kPauseMilliseconds);
    connect(&m_pause, &QTimer::timeout, this, &ToolDriver::refresh);
    connect(&editor, &Editor::documentChanged, this, [this] {
        // Asking what is under the pointer files the changed objects anew, which here takes longer
        // than the next key does to come.
        constexpr std::size_t kManyObjects = 5000;
        if (m_editor.selection().objects.size() > kManyObjects)
            m_pause.start();
    });
    // A gesture refers to the document that it began in.
    connect(&editor, &Editor::documentChanged, this, &ToolDriver::cancel);
    connect(&editor, &Editor::selectionChanged, this, &ToolDriver::refresh);
}

void ToolDriver::setTool(Tool& tool) {
    cancel();
    if (Tool* previous = std::exchange(m_tool, &tool); previous && previous != &tool)
        previous->deactivate();
    refresh();
}

void ToolDriver::move(const Pointer& pointer) {
    m_pause.stop();
    // A click is seldom perfectly still.
    constexpr double kDragThreshold = 2.5;
    m_pointer = pointer;
    if (m_pressedAt) {
        m_isDragging = m_isDragging ||
                       distance(*m_pressedAt, pointer.position) > kDragThreshold * pointer.pixel;
        if (m_isDragging)
            callIfSet(m_gesture.drag, pointer);
    }
    refresh();
}

void ToolDriver::press(const Pointer& pointer) {
    cancel();
    move(pointer);
    m_pressedAt = pointer.position;
    m_editor.setGrab(m_pressedAt);
    m_isDragging = m_gesture.isFreehand;
    callIfSet(m_gesture.press);
    emit changed();
}

void ToolDriver::doubleClick(const Pointer& pointer) {
    cancel();
    move(pointer);
    if (m_gesture.doubleClick) {
        m_editor.setGrab(pointer.position);
        callIfSet(m_gesture.doubleClick);
        m_editor.setGrab({});
        refresh();
    } else {
        press(pointer);
    }
}

void ToolDriver::release(const Pointer& pointer) {
    if (!m_pressedAt)
        return;
    if (m_gesture.isFreehand || !m_pointer || m_pointer->position != pointer.position)
        move(pointer);
    m_pressedAt.reset();
    const Gesture gesture = m_gesture;
    if (std::exchange(m_isDragging, false) && gesture.drag) {
        callIfSet(gesture.drop, pointer);
        m_editor.commit(gesture.stepName);
    } else {
        callIfSet(gesture.click);
    }
    m_editor.setGrab({});
    refresh();
}

void ToolDriver::adjust(double steps) {
    callIfSet(m_gesture.adjust, steps);
    if (const auto pointer = m_pointer)
        move(*pointer);
}

void ToolDriver::leave() {
    if (!m_pressedAt)
        m_pointer.reset();
    refresh();
}

void ToolDriver::cancel() {
    m_isDragging = false;
    if (std::exchange(m_pressedAt, std::nullopt)) {
        callIfSet(m_gesture.cancel);
        m_editor.setGrab({});
        m_editor.cancelPreview();
    }
    refresh();
}

void ToolDriver::refresh() {
    if (m_tool && !m_pressedAt) {
        m_tool->snapper().forget();
        m_gesture = m_pointer && !m_pause.isActive() ? m_tool->gestureAt(*m_pointer)
                                                     : Gesture{m_tool->info().tip};
    }
    emit changed();
}

void ToolDriver::paint(Overlay& overlay) const {
    if (!m_tool)
        return;
    m_tool->paint(overlay);
    if (m_pointer && m_gesture.highlight)
        m_gesture.highlight(overlay, *m_pointer);
    m_tool->snapper().paint(overlay);
}

} // namespace tawami
