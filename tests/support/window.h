#pragma once

#include "app/window/main_window.h"
#include "core/io/qt_types.h"
#include "tests/support/geometry.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QTimer>

namespace tawami::test {

/// The real window, driven by mouse and key events. Positions are in the document.
class Window : public MainWindow {
public:
    explicit Window(std::initializer_list<Object> objects = {}) {
        Document drawing;
        for (const Object& object : objects)
            drawing.add(object);
        setWindowState(Qt::WindowNoState);
        resize(1280, 800);
        show();
        editor().reset(drawing);
        activateWindow();
        if (!QTest::qWaitForWindowActive(this))
            throw std::runtime_error("the window did not open");
    }

    const Document& document() { return editor().document(); }
    const Object& object(std::size_t index = 0) { return document().items().at(index).object(); }
    const Path& outline(std::size_t index = 0) { return document().items().at(index).outline(); }
    const Contour& contour(std::size_t index = 0) { return outline(index).contours.at(0); }
    int undoSteps() { return editor().history().index(); }
    QString hint() { return child<QLabel>("hint").text(); }

    /// As the event loop would between two of a person's actions. Each pass settles one level.
    static void layOut() {
        constexpr int kLevels = 8;
        for (int i = 0; i < kLevels; ++i)
            QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    }

    template <class Widget>
    Widget& child(const QString& name = {}) {
        layOut();
        for (QWidget* widget : findChildren<QWidget*>(name)) {
            if (auto* found = dynamic_cast<Widget*>(widget))
                return *found;
        }
        throw std::logic_error("no widget is called " + name.toStdString());
    }

    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        // On a slow machine a progress dialog comes and goes, and nothing gives the focus back.
        if (QApplication::activeWindow() != this) {
            activateWindow();
            QVERIFY(QTest::qWaitForWindowActive(this));
        }
        QTest::keyClick(&canvas(), key, modifiers);
    }
    void run(const QString& command) { commands()[command]->trigger(); }

    void moveTo(Vec2 at, Qt::KeyboardModifiers modifiers = {}) {
        send(QEvent::MouseMove, at, modifiers);
    }
    void press(Vec2 at, Qt::KeyboardModifiers modifiers = {}) {
        send(QEvent::MouseButtonPress, at, modifiers);
    }
    void release(Vec2 at, Qt::KeyboardModifiers modifiers = {}) {
        send(QEvent::MouseButtonRelease, at, modifiers);
    }

    void click(Vec2 at, Qt::KeyboardModifiers modifiers = {}) {
        press(at, modifiers);
        release(at, modifiers);
    }

    void doubleClick(Vec2 at) {
        click(at);
        send(QEvent::MouseButtonDblClick, at, {});
        release(at);
    }

    void drag(Vec2 from, Vec2 to, Qt::KeyboardModifiers modifiers = {}) {
        press(from, modifiers);
        for (const double share : {0.3, 0.6, 1.0})
            moveTo(lerp(from, to, share), modifiers);
        release(to, modifiers);
    }

    void type(const QString& field, const QString& text) {
        auto& box = child<QAbstractSpinBox>(field);
        box.setFocus();
        box.selectAll();
        QTest::keyClicks(&box, text);
        QTest::keyClick(&box, Qt::Key_Return);
    }

    void clickOn(const QString& button) {
        auto& found = child<QAbstractButton>(button);
        QVERIFY2(found.isVisible(), qPrintable(button));
        QTest::mouseClick(&found, Qt::LeftButton, {}, {8, 8});
    }

    void typeText(const QString& field, const QString& text) {
        auto& box = child<QLineEdit>(field);
        box.selectAll();
        QTest::keyClicks(&box, text + '\r');
    }

    /// Whether the inspector has a section of this title now.
    bool shows(const QString& section) { return child<QWidget>(section + " section").isVisible(); }

    /// Steps through a list with the arrow keys.
    void choose(const QString& field, int index) {
        auto& box = child<QComboBox>(field);
        for (int step = 0; step < box.count() && box.currentIndex() != index; ++step)
            QTest::keyClick(&box, box.currentIndex() < index ? Qt::Key_Down : Qt::Key_Up);
    }

    /// The colour that the canvas shows at a point.
    QColor colourAt(Vec2 at) {
        return canvas().grab().toImage().pixelColor(toScreen(at).toPoint());
    }
    QPointF toScreen(Vec2 at) { return toQt(canvas().camera().toScreen().map(at)); }

private:
    void send(QEvent::Type type, Vec2 at, Qt::KeyboardModifiers modifiers) {
        if (type != QEvent::MouseMove)
            m_buttons = type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton;
        QMouseEvent event(type, toScreen(at), canvas().mapToGlobal(toScreen(at)),
                          type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton, m_buttons,
                          modifiers);
        event.setTimestamp(m_milliseconds += 10);
        QApplication::sendEvent(&canvas(), &event);
    }

    Qt::MouseButtons m_buttons;
    quint64 m_milliseconds = 0;
};

/// Runs `fill(dialog)` on the next modal dialog, and then presses Enter in it.
class DialogAnswer {
public:
    explicit DialogAnswer(const std::function<void(QDialog&)>& fill) {
        QObject::connect(&m_poll, &QTimer::timeout, [this, fill] {
            if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
                dialog && !dialog->inherits("QProgressDialog")) {
                m_poll.stop();
                fill(*dialog);
                QTest::keyClick(dialog->focusWidget() ? dialog->focusWidget() : dialog,
                                Qt::Key_Return);
            }
        });
        m_poll.start(1);
    }

private:
    QTimer m_poll;
};

/// Presses a button on the next message box, and keeps what the box said.
class MessageAnswer {
public:
    explicit MessageAnswer(QMessageBox::StandardButton button) {
        QObject::connect(&m_poll, &QTimer::timeout, [this, button] {
            if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
                m_poll.stop();
                m_text = box->text();
                QTest::mouseClick(box->button(button), Qt::LeftButton);
            }
        });
        m_poll.start(1);
    }

    [[nodiscard]] QString text() const { return m_text; }

private:
    QTimer m_poll;
    QString m_text;
};

} // namespace tawami::test
