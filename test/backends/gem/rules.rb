# Prints, for each model and typed value, the exported rules and whether Rails saves it.
require "json"
require "rails"
require "active_record"
require "action_view"
require "validated_form"

ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table :records do |t|
    %i[name password_digest].each { |name| t.string name }
    %i[count kind].each { |name| t.integer name }
    t.text :notes
    t.boolean :agreed
    t.float :ratio
    t.decimal :price, precision: 6, scale: 2
  end
end

EMAIL = { format: /\A[a-z]+@example\.com\z/ }.freeze
# As `normalizes` does from Rails 7.1 on, this changes the value in the attribute's type.
class Normalized < ActiveModel::Type::String
  def cast(value) = super&.strip&.downcase
end

MODELS = {
  "a string" => [:name, proc { validates :name, presence: true, length: { maximum: 5 }, exclusion: %w[yes] }],
  "a pattern" => [:notes, proc { validates :notes, **EMAIL, allow_blank: true }],
  "an integer" => [:count, proc { validates :count, numericality: { less_than: 6 }, inclusion: 1..20 }],
  "a float" => [:ratio, proc { validates :ratio, numericality: { less_than_or_equal_to: 10 }, allow_nil: true }],
  "an accessor" => [:nick, proc do
    attr_accessor :nick

    validates :nick, length: { minimum: 2 }
  end],
  "a virtual box" => [:terms, proc { validates :terms, acceptance: true }],
  "a decimal" => [:price, proc { validates :price, numericality: { less_than_or_equal_to: 10 } }],
  "a boolean box" => [:agreed, proc { validates :agreed, acceptance: true }],
  "an enum" => [:kind, proc { enum(kind: %w[yes]) && validates(:kind, inclusion: %w[yes], allow_nil: true) }],
  "a password" => [:password, proc do
    has_secure_password validations: false
    validates :password, length: { minimum: 8 }, allow_nil: true
  end],
  "a callback" => [:name, proc do
    before_validation { self.name = name.strip.downcase }
    validates :name, **EMAIL
  end],
  "a normalizing type" => [:name, proc do
    attribute :name, Normalized.new
    validates :name, **EMAIL
  end],
  "a writer" => [:name, proc do
    define_method(:name=) { |value| super(value.strip.downcase) }
    validates :name, **EMAIL
  end],
  "a condition" => [:name, proc { validates :name, presence: true, if: :agreed }]
}.freeze
VALUES = ["", " ", "1", "0", "on", "yes", "5", "5.", "7", "10.004", "11", "abcdefgh", "Ada@Example.com ",
          "ada@example.com"].freeze
Form = Struct.new(:object, :object_name)

def saves?(model, attribute, value)
  model.new(attribute => value).save
rescue ArgumentError
  false
end

results = MODELS.to_h do |name, (attribute, declare)|
  model = Class.new(ActiveRecord::Base) { def self.name = "Record" }
  model.class_eval(&declare)
  rules, in_row = ["record", "list[records_attributes][0]"].map do |prefix|
    ValidatedForm::Rules.for(Form.new(model.new, prefix), attribute)
  end
  [name, { rules: rules, inRow: in_row, saves: VALUES.map { |value| [value, saves?(model, attribute, value)] } }]
end
puts JSON.generate(results)
