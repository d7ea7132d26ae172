import { shipMessages } from '../messages.js';

/** Japanese, model-translated. Importing it is enough. */
export default shipMessages('ja', {
  "errors": {
    "messages": {
      "accepted": "同意が必要です",
      "blank": "入力してください",
      "confirmation": "%{attribute}と一致しません",
      "equal_to": "%{count}にしてください",
      "even": "偶数にしてください",
      "exclusion": "この値は使用できません",
      "file_too_large": "%{count}以下のファイルにしてください",
      "file_too_small": "%{count}以上のファイルにしてください",
      "file_type": "%{types}形式のファイルにしてください",
      "greater_than": "%{count}より大きい値にしてください",
      "greater_than_or_equal_to": "%{count}以上にしてください",
      "in": "%{count}の範囲にしてください",
      "inclusion": "選択肢にない値です",
      "invalid": "正しくない値です",
      "less_than": "%{count}より小さい値にしてください",
      "less_than_or_equal_to": "%{count}以下にしてください",
      "not_a_number": "数値を入力してください",
      "not_an_integer": "整数を入力してください",
      "odd": "奇数にしてください",
      "other_than": "%{count}以外にしてください",
      "present": "空欄にしてください",
      "taken": "すでに使われています",
      "too_long": "%{count}文字以内にしてください",
      "too_short": "%{count}文字以上にしてください",
      "wrong_length": "%{count}文字ちょうどにしてください"
    }
  },
  "validated_form": {
    "labelled": "%{label}：%{message}",
    "pending": "確認中…",
    "summary": "%{count}件の問題があります",
    "unavailable": "フォームを確認できなかったため、送信していません。もう一度お試しください。",
    "edit": "%{label}を編集",
    "empty": "未設定",
    "saving": "保存中…",
    "saved": "保存しました",
    "not_saved": "保存できませんでした。もう一度お試しください。",
    "conflict": "他の人が「%{value}」に変更しました。置き換えるにはもう一度保存し、残すにはキャンセルしてください。",
    "save": "保存",
    "cancel": "キャンセル",
    "year": "年",
    "month": "月",
    "day": "日",
    "native": {
      "valueMissing": "必須項目です",
      "typeMismatch": "形式が正しくありません",
      "patternMismatch": "指定された形式にしてください",
      "tooShort": "%{minlength}文字以上にしてください",
      "tooLong": "%{maxlength}文字以内にしてください",
      "rangeUnderflow": "%{min}以上にしてください",
      "rangeOverflow": "%{max}以下にしてください",
      "stepMismatch": "使用できない値です",
      "badInput": "入力が不完全か、正しくありません"
    }
  }
});
