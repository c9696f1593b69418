rulebook_format: 1
board: sse-main
title: 青崖集团交易指引
editions:
  - {name: "2025", from: 2025-01-01, sourcing: recalled}
  - {name: "2027", from: 2027-01-01}
terms:
  related: party in (natural, legal)
related_party:
  - article: "1"
    before: 2027-01-01
    says: 关联交易须经股东会审议。
    when: related
    then: [shareholders]
  - article: "1"
    from: 2027-01-01
    from_verified: true
    sourcing: {"2027": secondary}
    says: 关联交易金额达到100万元且达到净资产0.2%的，须经董事会审议并披露。
    when: related and kind != guarantee and amount >= 100万 and amount >= 0.2% of net_assets
    then: [board, disclose]
    votes:
      - {body: board, purpose: resolution, share: 2/3, of_present: true, inclusive: true}
  - article: "2"
    says: 金额超过1000万元或者未约定金额的，须提交股东会，并经审计或评估。
    when: related and (amount > 1000万 or amount = unspecified)
    then: [shareholders, audit_or_appraisal]
  - article: "3"
    says: 劳务不必审计或评估。
    when: kind = services
    then: [no audit_or_appraisal]
    routine: {annual_estimate: true, excess_only: true}
  - article: "4"
    says: 公开招标的，不必提交股东会。
    when: circumstance = open_tender
    then: [shareholders -> board]
  - label: 附则
    says: 持股5%以上的法人是关联人；与同一关联人的交易按十二个月累计。
    aggregation: {months: 12, same_party: true, whole_group: true, subject: same_category, drop_out: once_approved}
    provisions:
      related_parties: [holder_entity=5%]
financial_assistance:
  - article: "5"
    says: 不得资助董事、高级管理人员。
    when: kind = financial_assistance and insider
    then: [prohibited]
