# Reads one case a line as JSON and prints ActiveModel's errors for it, or null where Ruby raises.
require "json"
require "active_support/all"
require "active_model"

$VERBOSE = nil

def range(text)
  from, dots, to = text.match(/\A(.+?)(\.{2,3})(.+)\z/).captures
  ends = [from, to].map { |it| Integer(it, exception: false) || Float(it, exception: false) || it }
  Range.new(*ends, dots == "...")
end

def options(given)
  return given unless given.is_a?(Hash)

  given.to_h do |key, value|
    value = Regexp.new(value) if %w[with without].include?(key)
    value = range(value) if key == "in" && value.is_a?(String)
    [key.to_sym, value]
  end
end

def judge(example)
  model = Class.new do
    include ActiveModel::Model
    include ActiveModel::Attributes
    attr_accessor :field_confirmation

    def self.name = "Example"
  end
  model.attribute :field, (example["column"] || "string").to_sym
  rules = example["rules"].to_h { |name, given| [name.to_sym, options(given)] }
  model.validates :field, rules
  record = model.new(field: example["value"], field_confirmation: example["other"])
  record.validate
  record.errors.map { |error| { type: error.type, message: error.message } }
rescue StandardError
  nil
end

$stdin.each_line(encoding: "UTF-8") { |line| puts JSON.generate(judge(JSON.parse(line))) }
