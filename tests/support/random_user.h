#pragma once

#include "tests/support/random.h"
#include "tests/support/window.h"

#include <QAbstractItemView>
#include <QClipboard>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QSlider>
#include <QTabBar>

namespace tawami::test {

/// Does whatever a window allows, short of opening another document, and seldom waits for a job.
class RandomUser {
public:
    RandomUser(Window& window, unsigned seed) : m_window(window), m_random(seed) {
        QApplication::clipboard()->clear();
        QObject::connect(&m_dialogs, &QTimer::timeout, [this] { answerDialog(); });
        m_dialogs.start(1);
    }

    /// Returns what it did.
    QString act() {
        using Action = QString (RandomUser::*)();
        static constexpr std::array<std::pair<Action, int>, 7> kShares{
            {{&RandomUser::useMouse, 40},
             {&RandomUser::chooseTool, 10},
             {&RandomUser::runCommand, 18},
             {&RandomUser::pressKey, 6},
             {&RandomUser::usePanel, 17},
             {&RandomUser::goBackAndForth, 4},
             {&RandomUser::pause, 5}}};
        int lot = m_random.integer(0, 99);
        for (const auto& [action, share] : kShares) {
            lot -= share;
            if (lot < 0)
                return (this->*action)();
        }
        return {};
    }

private:
    template <class List>
    auto anyOf(const List& list) {
        return list[m_random.integer(0, static_cast<int>(list.size()) - 1)];
    }

    bool oneIn(int chances) { return m_random.integer(1, chances) == 1; }

    Qt::KeyboardModifiers anyModifier() {
        return oneIn(4) ? anyOf(std::array{Qt::ShiftModifier, Qt::ControlModifier, Qt::AltModifier})
                        : Qt::NoModifier;
    }

    /// Mostly on a curve or a node, where more can happen.
    Vec2 anyPlace() {
        const Rect view = m_window.canvas().visibleArea();
        const Vec2 place =
            view.min + Vec2{m_random.number(0, view.width()), m_random.number(0, view.height())};
        const Document& shown = m_window.canvas().tools().tool()->artwork();
        if (const auto guide = closestPointWithin(shown.warp().bent, place); guide && oneIn(8))
            return guide->point;
        const auto hit = closestPointWithin(shown, place);
        if (!hit || oneIn(3))
            return place;
        return oneIn(3) ? curveAt(shown.items()[hit->index].outline(), hit->location).start()
                        : hit->point;
    }

    QString useMouse() {
        const Qt::KeyboardModifiers modifiers = anyModifier();
        Vec2 at = anyPlace();
        if (oneIn(10)) {
            m_window.doubleClick(at);
            return "double click";
        }
        m_window.press(at, modifiers);
        const int moves = oneIn(3) ? 0 : m_random.integer(1, 6);
        for (int i = 0; i < moves; ++i) {
            at += (m_random.point(100) - Vec2{50, 50}) / m_window.canvas().camera().zoom();
            m_window.moveTo(at, modifiers);
        }
        const QString interruption = !oneIn(10) ? "" : oneIn(2) ? pressKey() : runCommand();
        if (oneIn(4))
            m_window.canvas().repaint();
        m_window.release(at, modifiers);
        if (m_window.canvas().tools().tool()->caret())
            pressKey();
        return QString("press, %1 moves, %2").arg(moves).arg(interruption);
    }

    QString trigger(bool wantsTool) {
        static const QRegularExpression kLeavesDocument("^(new|open|close|quit|sample-.*)$");
        QList<QAction*> actions = m_window.actions();
        actions.removeIf([&](const QAction* action) {
            return !action->isEnabled() || action->objectName().contains(kLeavesDocument) ||
                   action->objectName().endsWith("-tool") != wantsTool;
        });
        QAction* action = anyOf(actions);
        action->trigger();
        return action->objectName();
    }

    QString chooseTool() {
        // Combining and shaping act on several things at once.
        if (oneIn(3))
            m_window.run("select-all");
        return trigger(true);
    }
    QString runCommand() { return trigger(false); }

    QString pressKey() {
        if (m_window.canvas().tools().tool()->caret() && !oneIn(3)) {
            QTest::keyClicks(&m_window.canvas(), "To fi");
            return "typing";
        }
        const Qt::Key key =
            anyOf(std::array{Qt::Key_Escape, Qt::Key_Return, Qt::Key_Delete, Qt::Key_Backspace,
                             Qt::Key_Left, Qt::Key_Right, Qt::Key_Up, Qt::Key_Down});
        m_window.key(key, anyModifier());
        return QKeySequence(key).toString();
    }

    QString usePanel() {
        Window::layOut();
        QList<QWidget*> widgets = m_window.centralWidget()->findChildren<QWidget*>();
        widgets.removeIf([&](QWidget* widget) {
            const auto* button = qobject_cast<QAbstractButton*>(widget);
            return !widget->isVisible() || !widget->isEnabled() || widget == &m_window.canvas() ||
                   (!button && widget->focusPolicy() == Qt::NoFocus);
        });
        QWidget* widget = anyOf(widgets);
        QString name = widget->metaObject()->className() + (' ' + widget->objectName());
        if (auto* number = qobject_cast<QDoubleSpinBox*>(widget)) {
            const double value = oneIn(8) ? 0 : number->value() * m_random.number(0.3, 2) + 1;
            number->selectAll();
            QTest::keyClicks(number, QString::number(value, 'f', 1) + '\r');
        } else if (qobject_cast<QComboBox*>(widget) || qobject_cast<QSlider*>(widget)) {
            QTest::keyClick(widget,
                            anyOf(std::array{Qt::Key_Up, Qt::Key_Down, Qt::Key_Home, Qt::Key_End}));
        } else if (qobject_cast<QLineEdit*>(widget)) {
            QTest::keyClicks(widget, "A<\r");
        } else {
            auto* list = qobject_cast<QAbstractItemView*>(widget);
            QWidget* target = list ? list->viewport() : widget;
            QTest::mouseClick(
                target, Qt::LeftButton, {},
                {m_random.integer(1, target->width()), m_random.integer(1, target->height())});
        }
        return name;
    }

    QString goBackAndForth() {
        for (int i = m_random.integer(1, 4); i > 0; --i)
            m_window.run("undo");
        for (int i = m_random.integer(0, 4); i > 0; --i)
            m_window.run("redo");
        if (oneIn(2))
            m_window.run("zoom-fit");
        return "undo and redo";
    }

    QString pause() {
        QTest::qWait(oneIn(4) ? 100 : 5);
        return "pause";
    }

    void answerDialog() {
        if (QWidget* popup = QApplication::activePopupWidget())
            popup->close();
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!dialog)
            return;
        // Every other one is accepted, which also ends a question that is asked until it is right.
        m_accepts = !m_accepts;
        if (auto* text = dialog->findChild<QLineEdit*>(); text && text->text().isEmpty())
            text->setText(text->objectName() == "Command name" ? "Bring" : "B");
        if (m_accepts && !qobject_cast<QFileDialog*>(dialog) && !qobject_cast<QMessageBox*>(dialog))
            dialog->accept();
        else
            dialog->reject();
        m_accepts = m_accepts != (qobject_cast<QMessageBox*>(dialog) != nullptr);
    }

    Window& m_window;
    Random m_random;
    QTimer m_dialogs;
    bool m_accepts = false;
};

} // namespace tawami::test
