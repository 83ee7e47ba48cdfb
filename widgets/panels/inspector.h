#pragma once

#include "widgets/panels/inspector_section.h"

#include <QScrollArea>

namespace tawami {

/// The sections that apply to the selection and the tool. It asks for no more height than they
/// need.
class Inspector : public QScrollArea {
public:
    /// The commands of the tools and the workspaces must have been added.
    explicit Inspector(const PanelContext& context);

    void decorate(Overlay& overlay);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    bool eventFilter(QObject* content, QEvent* event) override;

private:
    void refresh();

    PanelContext m_context;
    std::vector<InspectorSection*> m_sections;
};

} // namespace tawami
