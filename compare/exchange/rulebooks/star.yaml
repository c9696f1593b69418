# The format is described in docs/conformity.md. The wordings are paraphrases, not the official text.
rulebook_format: 1
board: star
title: 上海证券交易所科创板股票上市规则

editions:
  - {name: 2019-03, from: 2019-03, sourcing: recalled}
  - {name: 2023-08, from: 2023-09-04, sourcing: recalled}
  - {name: 2024-04, from: 2024-04-30, sourcing: recalled}
  - {name: 2025-04, from: 2025-04-25, sourcing: recalled}
  - {name: 2026-04, from: 2026-04-24, sourcing: text}

terms:
  related: party in (natural, legal)
  ordinary_kind: not kind in (guarantee, financial_assistance)
  disclosure_level: kind != guarantee and (party = natural and amount >= 30万 or party = legal and amount > 300万 and (amount >= 0.1% of total_assets or amount >= 0.1% of market_value))
  meeting_level: related and kind != guarantee and amount > 3000万 and (amount >= 1% of total_assets or amount >= 1% of market_value)
  major_kind: kind in (asset_trade, investment, lease, entrusted_management, gift, debt_restructuring, rnd_transfer, licence, waiver, joint_investment)
  gift_received: circumstance = one_sided_benefit
  # A related deal is put to these major-transaction tests only where their base is given.
  testing_total_assets: party = unrelated or not total_assets = absent
  testing_market_value: party = unrelated or not market_value = absent

related_party:
  - article: 7.2.3
    says: 与关联自然人的交易金额达到30万元，或者与关联法人的交易金额超过300万元且达到最近一期经审计总资产或市值的0.1%的（担保除外），须及时披露。
    when: disclosure_level
    then: [disclose]
  - article: 7.2.3
    from: 2023-09-04
    says: 与关联自然人的交易金额达到30万元，或者与关联法人的交易金额超过300万元且达到最近一期经审计总资产或市值的0.1%的（担保除外），须经董事会审议。
    when: disclosure_level
    then: [board]
  - article: 7.2.9
    from: 2023-09-04
    from_verified: true
    says: 达到披露标准的关联交易，先经独立董事专门会议审议、全体独立董事过半数同意，再交董事会。
    when: disclosure_level
    then: [independent_consent]
    votes:
      - {body: independent_directors, purpose: resolution, share: 1/2}
  - article: 7.2.4
    says: 与关联人的交易金额超过3000万元且达到最近一期经审计总资产或市值的1%的（担保除外），须提交股东会审议。
    when: meeting_level
    then: [shareholders]
  - article: 7.2.4
    says: 达到股东会标准的关联交易，标的为股权的须经审计，为其他资产的须经评估。
    when: meeting_level and approver = shareholders
    then: [audit_or_appraisal]
  - article: 7.2.4
    says: 日常关联交易不必审计或评估。
    when: related and kind in (purchase_materials, sale_products, services, agency_sales, deposit_loan)
    then: [no audit_or_appraisal]
  - article: 7.2.4
    says: 与关联人共同设立公司，各方都以现金按比例出资的，可以不提交股东会。
    when: related and cash_pro_rata and ordinary_kind
    then: [shareholders -> board]
    remark: meeting_waived
  - article: 7.2.5
    says: 为关联人提供担保，不论金额，都须在董事会通过后提交股东会，并予披露。
    when: related and kind = guarantee
    then: [shareholders, disclose]
  - article: 7.2.5
    from: 2025-04-25
    says: 为关联人提供担保，须经全体非关联董事过半数、并经出席会议的非关联董事三分之二以上同意。
    when: related and kind = guarantee
    then: [board_double_vote]
    votes:
      - {body: board, purpose: resolution, share: 1/2, kinds: [guarantee]}
      - {body: board, purpose: resolution, share: 2/3, of_present: true, inclusive: true, kinds: [guarantee]}
  - article: 7.2.5
    says: 为控股股东、实际控制人或其关联人提供担保的，对方须提供反担保。
    when: related and kind = guarantee and controller_side
    then: [counter_guarantee]
  - article: 7.2.6
    from: 2025-04-25
    says: 不得向任何关联人提供财务资助；唯一例外是不受控股股东、实际控制人控制，且其他股东按比例提供同等资助的关联参股公司。
    when: related and kind = financial_assistance and not pro_rata_investee
    then: [prohibited]
  - article: 7.2.6
    from: 2025-04-25
    says: 按例外情形向关联参股公司提供财务资助的，不论金额，须经全体非关联董事过半数、并经出席会议的非关联董事三分之二以上同意，再提交股东会。
    when: related and kind = financial_assistance and pro_rata_investee
    then: [shareholders, board_double_vote]
    votes:
      - {body: board, purpose: resolution, share: 1/2, kinds: [financial_assistance]}
      - {body: board, purpose: resolution, share: 2/3, of_present: true, inclusive: true, kinds: [financial_assistance]}
  - article: 7.2.7
    says: 连续十二个月内，与同一关联人（含受同一主体控制或互有股权控制关系的关联人）的交易须累计；与不同关联人之间类别相同且标的相关的交易也须累计。已履行相应义务的不再计入。
    aggregation: {months: 12, same_party: true, whole_group: true, subject: same_category, drop_out: once_approved}
  - article: 7.2.8
    says: 日常关联交易可按类别预计全年金额并事先审议，超出部分另行审议；协议期限长于三年的，每三年重新审议和披露一次。
    routine: {annual_estimate: true, excess_only: true, renewal_years: 3}
  - article: 7.2.11
    says: 下列情形不必按关联交易审议和披露：现金认购对方面向不特定对象发行的证券；作为承销团成员承销此类证券；按对方股东会决议领取股息、红利或报酬；能形成公允价格的公开招标或拍卖；公司单方面获益；由国家定价；关联人以不高于基准的利率提供资金且公司不提供担保；按对非关联人的同等条件向董事、高级管理人员等提供产品和服务。
    when: related and circumstance in (offering_subscription, underwriting, dividend, open_tender, one_sided_benefit, state_price, cheap_funding, insider_same_terms)
    then: [exempt]
  - article: 7.2.10
    says: 关联董事不参加表决；会议须有过半数非关联董事出席，决议须经非关联董事过半数通过；到会的非关联董事不足三人的，提交股东会。
    when: related and unrelated_directors_present < 3
    then: [board -> shareholders]
    votes:
      - {body: board, purpose: quorum, share: 1/2}
      - {body: board, purpose: resolution, share: 1/2}
    provisions:
      director_recusal: [must_abstain, too_few]
  - article: 7.2.10
    says: 股东会审议关联交易时，关联股东不参加表决。
    provisions:
      shareholder_recusal: [must_abstain]
  - article: 15.1
    says: 关联人包括：控制公司的法人及其控制的其他法人；直接或间接持股5%以上的法人及其一致行动人；直接持股5%以上的法人所控制的法人；控制公司的自然人；关联自然人控制或任董事、高级管理人员的法人；持股5%以上的自然人；公司的董事、高级管理人员；控制方的董事、监事、高级管理人员和其他主要负责人；持股5%以上的自然人、公司董事和高级管理人员以及控制公司的自然人的关系密切的家庭成员；前后十二个月内有上述情形的；以及按实质重于形式认定的其他人。
    provisions:
      related_parties: [controlling_entity, controllers_entities, holder_entity=5%, indirect_holder_entity, concert_parties, holders_entities, controlling_individual, individuals_controlled_entities, individuals_served_entities, holder_individual=5%, directors_officers, controllers_directors_officers, controllers_supervisors, controllers_principals, family_of_holders, family_of_directors_officers, family_of_controlling_individual, look_back=12m, look_forward=12m, substance_over_form]
  - label: 关联自然人
    before: 2025-04-25
    says: 公司的监事也是关联自然人。
    provisions:
      related_parties: [own_supervisors]

  # Earlier editions.
  - label: 独立董事事前认可
    before: 2023-09-04
    says: 须提交股东会的关联交易，应先取得半数以上独立董事的认可。
    when: meeting_level
    then: [independent_consent]
    votes:
      - {body: independent_directors, purpose: resolution, share: 1/2, inclusive: true}

guarantee:
  - article: 7.1.17
    says: 任何对外担保都须经董事会审议并披露，由全体董事过半数、且出席会议的董事三分之二以上同意。
    when: kind = guarantee
    then: [board, disclose, board_two_thirds]
    votes:
      - {body: board, purpose: resolution, share: 1/2}
      - {body: board, purpose: resolution, share: 2/3, of_present: true, inclusive: true}
  - article: 7.1.17
    says: 单笔担保超过净资产10%的，须提交股东会。全资子公司，或其他股东按比例担保的控股子公司，可以豁免。
    when: kind = guarantee and amount > 10% of net_assets and not subsidiary
    then: [shareholders]
  - article: 7.1.17
    says: 担保总额超过净资产50%以后再提供担保的，须提交股东会。全资子公司，或其他股东按比例担保的控股子公司，可以豁免。
    when: kind = guarantee and guarantees_outstanding > 50% of net_assets and not subsidiary
    then: [shareholders]
  - article: 7.1.17
    says: 担保总额超过总资产30%以后再提供担保的，须提交股东会。
    when: kind = guarantee and guarantees_outstanding > 30% of total_assets
    then: [shareholders]
  - article: 7.1.17
    says: 被担保方资产负债率超过70%的，须提交股东会。全资子公司，或其他股东按比例担保的控股子公司，可以豁免。
    when: kind = guarantee and debtor_debt_ratio > 70% and not subsidiary
    then: [shareholders]
  - article: 7.1.17
    says: 十二个月内担保累计超过总资产30%的，须提交股东会，并经出席股东所持表决权的三分之二以上通过。
    when: kind = guarantee and guarantees_12m > 30% of total_assets
    then: [shareholders, special_resolution]
    votes:
      - {body: shareholders, purpose: special_resolution, share: 2/3, of_present: true, inclusive: true}
  - article: 7.1.17
    says: 为股东、实际控制人或其关联人提供担保的，须提交股东会。
    when: kind = guarantee and controller_side
    then: [shareholders]

financial_assistance:
  - article: 7.1.13
    says: 提供财务资助须经董事会审议，由全体董事过半数、且出席会议的董事三分之二以上同意；符合条件的控股子公司除外。
    when: kind = financial_assistance and not subsidiary
    then: [board, board_two_thirds]
    votes:
      - {body: board, purpose: resolution, share: 1/2}
      - {body: board, purpose: resolution, share: 2/3, of_present: true, inclusive: true}
  - article: 7.1.13
    says: 财务资助单笔或十二个月累计超过净资产10%，或者对方资产负债率超过70%的，须提交股东会。
    when: kind = financial_assistance and not subsidiary and (amount > 10% of net_assets or debtor_debt_ratio > 70%)
    then: [shareholders]

major_transaction:
  - article: 7.1.2
    says: 涉及的资产总额达到公司总资产的10%的，须及时披露。
    when: major_kind and target_total_assets >= 10% of total_assets
    then: [disclose]
  - article: 7.1.2
    says: 标的资产净额达到公司市值的10%的，须及时披露。
    when: major_kind and target_net_assets >= 10% of market_value
    then: [disclose]
  - article: 7.1.2
    says: 成交金额达到公司市值的10%的，须及时披露。
    when: major_kind and amount >= 10% of market_value and testing_market_value
    then: [disclose]
  - article: 7.1.2
    says: 标的营业收入达到公司营业收入的10%且超过1000万元的，须及时披露。
    when: major_kind and target_revenue >= 10% of revenue and target_revenue > 1000万
    then: [disclose]
  - article: 7.1.2
    says: 交易产生的利润达到公司净利润的10%且超过100万元的，须及时披露。
    when: major_kind and deal_profit >= 10% of net_profit and deal_profit > 100万
    then: [disclose]
  - article: 7.1.2
    says: 标的净利润达到公司净利润的10%且超过100万元的，须及时披露。
    when: major_kind and target_net_profit >= 10% of net_profit and target_net_profit > 100万
    then: [disclose]
  - article: 7.1.3
    says: 涉及的资产总额达到公司总资产的50%的，须经审计或评估，并提交股东会。
    when: major_kind and not gift_received and target_total_assets >= 50% of total_assets
    then: [shareholders, audit_or_appraisal]
  - article: 7.1.3
    says: 标的资产净额达到公司市值的50%的，须经审计或评估，并提交股东会。
    when: major_kind and not gift_received and target_net_assets >= 50% of market_value
    then: [shareholders, audit_or_appraisal]
  - article: 7.1.3
    says: 成交金额达到公司市值的50%的，须经审计或评估，并提交股东会。
    when: major_kind and not gift_received and amount >= 50% of market_value and testing_market_value
    then: [shareholders, audit_or_appraisal]
  - article: 7.1.3
    says: 标的营业收入达到公司营业收入的50%且超过5000万元的，须经审计或评估，并提交股东会。
    when: major_kind and not gift_received and target_revenue >= 50% of revenue and target_revenue > 5000万
    then: [shareholders, audit_or_appraisal]
  - article: 7.1.3
    says: 交易产生的利润达到公司净利润的50%且超过500万元的，须经审计或评估，并提交股东会。
    when: major_kind and not gift_received and deal_profit >= 50% of net_profit and deal_profit > 500万
    then: [shareholders, audit_or_appraisal]
  - article: 7.1.3
    says: 标的净利润达到公司净利润的50%且超过500万元的，须经审计或评估，并提交股东会。
    when: major_kind and not gift_received and target_net_profit >= 50% of net_profit and target_net_profit > 500万
    then: [shareholders, audit_or_appraisal]
  - article: 7.1.20
    says: 十二个月内购买或出售资产累计超过总资产的30%的，须经审计或评估，提交股东会，并经出席股东所持表决权的三分之二以上通过。
    when: kind = asset_trade and testing_total_assets and (amount > 30% of total_assets or target_total_assets > 30% of total_assets)
    then: [shareholders, audit_or_appraisal, special_resolution]
    remark: cumulative_limit
