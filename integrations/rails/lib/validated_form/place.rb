# frozen_string_literal: true

module ValidatedForm
  # Where a record's fields stand in the form, and what was sent there.
  Place = Struct.new(:prefix, :sent) do
    def name(key) = prefix.empty? ? key.to_s : "#{prefix}[#{key}]"

    # The key that was sent for an attribute. For a date, it is that of its first part.
    def key_for(attribute)
      @keys ||= sent.keys.reverse.to_h { |key| [key.sub(/\(\d[if]?\)\z/, ""), key] }
      @keys[attribute]
    end
  end
end
